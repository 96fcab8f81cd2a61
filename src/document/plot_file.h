/* Figures as files. */
#ifndef DOCUMENT_PLOT_FILE_H
#define DOCUMENT_PLOT_FILE_H

#include "document/plot.h"

/* Adds a .gp and a .dat file that redraw the figure at `path`. */
void plot_keep_script(Bundle *bundle, const Plot *plot, const char *path);
/* Writes the figure, and releases the plot's pool. */
prk_status plot_save(const Plot *plot, const char *path, const prk_options *options,
                     prk_error *error);

#endif
