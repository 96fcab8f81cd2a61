/* What a family of methods is: the arrays that it has, and how a tree's weight follows from them.
 */
#ifndef SCHEME_FAMILY_H
#define SCHEME_FAMILY_H

#include "number/ring.h"

typedef struct Coefficients Coefficients;

enum { MAX_ARRAY_KINDS = 6 };

/* Every array has one column for each stage. */
typedef enum {
    FORM_MATRIX,   /* one row for each stage */
    FORM_COLUMN,   /* one row, which tables show upright, like c */
    FORM_WEIGHTS,  /* one row, below the matrix */
    FORM_EMBEDDING /* the same, for the embedded method. Its name ends in "hat" */
} ArrayForm;

typedef struct {
    const char *name;
    ArrayForm form;
    bool required;
    bool per_power;    /* the coefficients of a polynomial: one array for each power */
    bool per_part;     /* in a storage form: one array for each part, kept as powers are */
    const char *below; /* for a row: the matrix under which it stands */
} ArrayKind;

/* An entry that the family does not allow. */
typedef struct {
    const char *cause; /* NULL if there is none */
    size_t entry;
} Fault;

/* Fills in the left sides of equations whose right sides are zero, in the scheme's ring. */
typedef void Equations(const Coefficients *scheme, Num *residuals, int parameter);

/* A stage vector holds what the stages know of one tree, as `width` numbers: for a tableau, the s
 * stage weights. Outputs are never inputs, and hold anything at first. */
typedef struct {
    size_t (*width)(const Coefficients *scheme, int order); /* enough for trees up to this order */
    /* The single vertex. */
    void (*start)(const Coefficients *scheme, Num *out, size_t width);
    /* Two trees joined at their roots. */
    void (*multiply)(const Coefficients *scheme, Num *out, const Num *x, const Num *y,
                     size_t width);
    /* A new root below x, whose own root takes this part. */
    void (*graft)(const Coefficients *scheme, Num *out, int part, bool embedded, const Num *x,
                  size_t width);
    /* The elementary weight Φ, one number, if x's root takes this part. */
    void (*weigh)(const Coefficients *scheme, Num *out, int part, bool embedded, const Num *x,
                  size_t width);
} Weights;

typedef struct {
    const char *name;                 /* the `type` in files */
    const char *title;                /* for people */
    ArrayKind kinds[MAX_ARRAY_KINDS]; /* those with no name are unused */
    bool arrays_per_part;             /* each part has all the kinds, as in a tableau */
    /* Otherwise: a letter for each part, from the arrays that are there. */
    const char *(*part_letters)(const Coefficients *shape);
    Fault (*find_fault)(const Coefficients *scheme); /* may be NULL */
    Weights weights;
    /* Internal consistency. Equation (n r + k) s + i is about stage i of part k, for n below the
     * depth. */
    Equations *inconsistencies;
    int consistency_depth;
    /* A storage form has these instead of the weights and consistency: they are its tableau's. The
     * first overwrites the entries below the diagonal, and b. */
    void (*to_tableau)(Coefficients *tableau, const Coefficients *form);
    /* May be NULL. Equation i is the sum of row i of the first array, less 1, if that stage reaches
     * the result. */
    Equations *share_defects;
} Family;

static inline bool is_storage_form(const Family *family)
{
    return family && family->to_tableau;
}

/* The kind of that name, or -1. */
int family_kind(const Family *family, const char *name);

#endif
