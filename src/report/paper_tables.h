/* The two tables of errors for one-dimensional advection. */
#ifndef REPORT_PAPER_TABLES_H
#define REPORT_PAPER_TABLES_H

#include "document/document.h"
#include "stepping/experiment.h"

/* The computed errors beside the printed ones. */
void show_printed_table(Document *document, const prk_experiment *experiment);

#endif
