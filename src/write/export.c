#include "write/export.h"

void write_header_comments(const Export *job, const char *mark)
{
    for (size_t i = 0; i < job->header_count; i++)
        text_printf(job->out, "%s prk %s: %s\n", mark, job->header[i].key, job->header[i].value);
}

void write_cells(Text *out, const Spelling *spelling, int row, const char *separator,
                 void (*add_entry)(Text *out, const char *entry))
{
    for (int k = 0; k < spelling->shape.parts; k++) {
        for (int j = 0; j < spelling->shape.stages; j++) {
            text_add(out, separator);
            add_entry(out, spelt(spelling, k, row, j));
        }
    }
}
