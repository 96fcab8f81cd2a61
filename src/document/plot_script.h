/* The gnuplot script for a plot. Users' text appears only between single quotes, where gnuplot runs
 * and expands nothing, and with its markup turned off. */
#ifndef DOCUMENT_PLOT_SCRIPT_H
#define DOCUMENT_PLOT_SCRIPT_H

#include "document/plot.h"

/* With no `data_file`, the script holds its data and draws to standard output. */
void plot_script(Text *script, const Plot *plot, const char *extension, const char *data_file,
                 const char *image_file);
void plot_data(Text *data, const Plot *plot);

#endif
