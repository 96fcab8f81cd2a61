/* The recorders' sources, which the Makefile compiles in. They are the files of recorders/ and, for
 * Python, the one that prk.probe uses. */
#ifndef WRITE_RECORDER_H
#define WRITE_RECORDER_H

#include <stddef.h>

typedef struct {
    const char *language;
    const unsigned char *source;
} Recorder;

extern const Recorder RECORDERS[];
extern const size_t RECORDERS_SIZE;

#endif
