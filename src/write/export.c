#include "write/export.h"

void write_header_comments(const Export *job, const char *mark)
{
    for (size_t i = 0; i < job->header_count; i++)
        text_printf(job->out, "%s prk %s: %s\n", mark, job->header[i].key, job->header[i].value);
}
