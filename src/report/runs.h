/* An experiment's results, for people. */
#ifndef REPORT_RUNS_H
#define REPORT_RUNS_H

#include "document/document.h"
#include "stepping/experiment.h"

const char *split_phrase(Split split);
void show_setup(Document *document, const prk_experiment *experiment);
void show_runs(Document *document, const prk_experiment *experiment, size_t scheme);

#endif
