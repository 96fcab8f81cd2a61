/* Runs gnuplot, with no shell and none of the user's start-up files. */
#ifndef DOCUMENT_GNUPLOT_H
#define DOCUMENT_GNUPLOT_H

#include "document/plot.h"

/* Unless it is drawn, the error says why. */
typedef enum { PLOT_DRAWN, PLOT_FAILED, PLOT_NO_GNUPLOT } PlotStatus;

PlotStatus plot_render(Text *image, const Plot *plot, const char *extension, prk_error *error);

#endif
