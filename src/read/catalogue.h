/* The files of tableaux/, compiled in. src/scripts/embed.sh writes the table. */
#ifndef READ_CATALOGUE_H
#define READ_CATALOGUE_H

#include "base/text.h"

#include <prk/tableau.h>

typedef struct {
    const char *folder, *name;
    const unsigned char *text;
} CatalogueEntry;

extern const CatalogueEntry CATALOGUE[];
extern const size_t CATALOGUE_SIZE;

/* Adds the text of the file of that name, in any letter case. */
bool load_from_catalogue(Text *bytes, const char *name, prk_error *error);

/* By a name that is in the catalogue, whatever files there are. */
prk_tableau *catalogue_open(const char *name);

#endif
