/* Tableaux: reading, building and writing them. Entries are held exactly as they were written. */
#ifndef PRK_TABLEAU_H
#define PRK_TABLEAU_H

#include "options.h"

typedef struct prk_tableau prk_tableau;
typedef struct prk_tableau_list prk_tableau_list;

/* Opens a file, "-" for standard input, or a catalogue name. A file with several schemes needs
 * the option "scheme". Options: set, scheme, encoding. Release with prk_tableau_free. */
PRK_API prk_status prk_tableau_open(prk_tableau **tableau, const char *source,
                                    const prk_options *options, prk_error *error);

/* The same for `size` bytes in memory. `label` stands for the file's name in messages. Two more
 * options serve text that a program has made from its own arrays. With "generated", messages name
 * no lines. "float-bits", such as 53, says that its decimals were floats of that precision. */
PRK_API prk_status prk_tableau_parse(prk_tableau **tableau, const char *bytes, size_t size,
                                     const char *label, const prk_options *options,
                                     prk_error *error);

/* Takes a solver's own arrays: A[(k*stages + i)*stages + j], b[k*stages + j], and bhat like b or
 * NULL. Each double counts as its shortest decimal, so 0.25 is exact and 1.0/3 is rounded. */
PRK_API prk_status prk_tableau_from_doubles(prk_tableau **tableau, const char *name, int parts,
                                            int stages, const double *A, const double *b,
                                            const double *bhat, prk_error *error);

/* The constructions' names, from index 0. Past the last one the result is NULL. */
PRK_API const char *prk_builder_name(size_t index);

/* Builds a two-or-more-rate scheme from a one-part explicit `base`. `kind` is one of those names,
 * and the option "rates" is required. An exact base gives an exact scheme. For "mri" the base is
 * an infinitesimal table, as below. */
PRK_API prk_status prk_tableau_build(prk_tableau **tableau, const char *kind,
                                     const prk_tableau *base, const prk_options *options,
                                     prk_error *error);

/* An explicit infinitesimal table as a partitioned tableau, for the option "rates" = "1,M". If
 * `inner` is NULL, the option "inner" names the inner method, by default "rk4". The result's
 * warnings say if it has a lower order than the table. */
PRK_API prk_status prk_tableau_build_mri(prk_tableau **tableau, const prk_tableau *table,
                                         const prk_tableau *inner, const prk_options *options,
                                         prk_error *error);

PRK_API void prk_tableau_free(prk_tableau *tableau);

PRK_API const char *prk_tableau_name(const prk_tableau *tableau);
PRK_API int prk_tableau_parts(const prk_tableau *tableau);
PRK_API int prk_tableau_stages(const prk_tableau *tableau);

/* The family: "runge-kutta", or another type of docs/formats.md. */
PRK_API const char *prk_tableau_type(const prk_tableau *tableau);
/* Where the scheme starts in its file, or 0. */
PRK_API int prk_tableau_line(const prk_tableau *tableau);

/* One array of a scheme: "A", "b" and perhaps "bhat" for each part, or those of another family. */
typedef struct {
    const char *name;
    int part;          /* from 1; 1 in families whose arrays belong to the whole scheme */
    int rows, columns; /* a vector has one row */
    /* Both go row by row. A value is the nearest double, or NaN if it depends on unknowns. A text
     * is exactly what was written, with constants spelt out, in the syntax of a .prk entry. */
    const double *values;
    const char *const *texts;
} prk_array;

/* From index 0; past the last one the result is NULL. The first call on a tableau makes all its
 * arrays. */
PRK_API const prk_array *prk_tableau_array(const prk_tableau *tableau, size_t index);
/* The array of this name and part, or NULL. A Runge-Kutta scheme also has "c" for each part: the
 * sums of the rows of its A. */
PRK_API const prk_array *prk_tableau_find_array(const prk_tableau *tableau, const char *name,
                                                int part);

typedef struct {
    const char *code; /* stable, such as "c_mismatch"; docs/verdicts.md lists them */
    const char *message;
} prk_warning;

/* What the reader had to assume, such as a code page, as lines of text; NULL if nothing. */
PRK_API const char *prk_tableau_warnings(const prk_tableau *tableau);

/* Writes the tableau as "prk", "json", "latex", "csv", "c", "python", "julia" or "matlab". Entries
 * stay exact where the language allows. The options "digits" and "double" ask for correctly
 * rounded decimals. Release the text with prk_free. */
PRK_API prk_status prk_tableau_convert(char **text, const prk_tableau *tableau, const char *format,
                                       const prk_options *options, prk_error *error);

/* What such an export would lose or overstate, such as more digits than the source has, as lines of
 * text; NULL if nothing. Release it with prk_free. */
PRK_API char *prk_tableau_convert_warnings(const prk_tableau *tableau, const prk_options *options);

/* Like prk_tableau_open, for all the schemes in a file. The list owns its tableaux. */
PRK_API prk_status prk_tableau_list_open(prk_tableau_list **list, const char *source,
                                         const prk_options *options, prk_error *error);
PRK_API void prk_tableau_list_free(prk_tableau_list *list);

/* Items are numbered from 0; past the last one the result is NULL. */
PRK_API const prk_tableau *prk_tableau_list_at(const prk_tableau_list *list, size_t index);
PRK_API const char *prk_catalogue_name(size_t index);

#endif
