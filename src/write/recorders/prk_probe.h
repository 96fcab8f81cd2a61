/* Records one step of your solver for `prk check`. It is C99 and C++, and needs no library.
 * Include it, and write:
 *
 *     void rhs(double t, const double *y, double *f) { prk_probe_f(1, t, y, f); }
 *     ...
 *     double t, h, y[PRK_PROBE_SIZE];
 *     prk_probe_start(&t, &h, y);
 *     my_step(rhs, PRK_PROBE_SIZE, t, h, y);
 *     prk_probe_result(y);
 *
 * Then run `./solver | prk check -`. The step must be accepted, with no limiter.
 *
 * Parts:     the f of part k calls prk_probe_f(k, t, y, f).
 * Cells:     call prk_probe_cells(parts) before the start. Component i, from 0, then belongs to
 *            part prk_probe_owner(i), and each f sets only the components of its part.
 * Implicit:  prk_probe_solve(k, t, g, r, y) stands for the solve of y = r + g f_k(t, y).
 * Optional:  prk_probe_name("mine") before the start; prk_probe_embedded(y), prk_probe_error(e)
 *            and prk_probe_dense(t, y) after the step.
 * Floats:    define PRK_PROBE_REAL as float before each #include. */
#ifndef PRK_PROBE_RECORDER_H
#define PRK_PROBE_RECORDER_H

#include <stdio.h>
#include <stdlib.h>

#define PRK_PROBE_SIZE 201
#ifndef PRK_PROBE_REAL
#define PRK_PROBE_REAL double
#endif

struct prk_probe_state {
    const char *name;
    int cells, blocks, used[16]; /* each block is a constant, and then its unit vectors */
};

/* One record for the whole program, so that f may be in another file. */
extern struct prk_probe_state prk_probe_record;
#ifdef _MSC_VER
__declspec(selectany)
#else
__attribute__((weak))
#endif
    struct prk_probe_state prk_probe_record = {"", 1, 0, {0}};

static inline void prk_probe_require(int holds, const char *otherwise)
{
    if (holds)
        return;
    fprintf(stderr, "prk_probe: %s\n", otherwise);
    exit(EXIT_FAILURE);
}

/* The solver may have set a locale with a decimal comma. */
static inline void prk_probe_number(const char *before, double x)
{
    char text[40];
    snprintf(text, sizeof text, "%.17g", x);
    fputs(before, stdout);
    for (const char *c = text; *c; c++)
        putchar(*c == ',' ? '.' : *c);
}

static inline void prk_probe_end_line(const char *words, const PRK_PROBE_REAL *y)
{
    int length = PRK_PROBE_SIZE;
    while (length > 1 && y[length - 1] <= 0 && y[length - 1] >= 0)
        length--;
    printf("%s :", words);
    for (int i = 0; i < length; i++)
        prk_probe_number(" ", y[i]);
    putchar('\n');
    fflush(stdout);
}

static inline void prk_probe_name(const char *name)
{
    prk_probe_record.name = name ? name : "";
}

static inline void prk_probe_cells(int parts)
{
    prk_probe_require(parts >= 1 && parts <= 16, "cells can be split into 1 to 16 parts");
    prk_probe_require(parts <= PRK_PROBE_SIZE / 2,
                      "too few unit vectors: use prk probe --stages N");
    prk_probe_record.cells = parts;
}

static inline int prk_probe_owner(int i)
{
    int parts = prk_probe_record.cells, owner = i / (PRK_PROBE_SIZE / parts) + 1;
    return owner < parts ? owner : parts;
}

static inline void prk_probe_start(PRK_PROBE_REAL *t, PRK_PROBE_REAL *h, PRK_PROBE_REAL *y)
{
    int blocks = prk_probe_record.blocks = prk_probe_record.cells;
    for (int i = 0; i < PRK_PROBE_SIZE; i++)
        y[i] = 0;
    for (int k = 0; k < blocks; k++) {
        y[k * (PRK_PROBE_SIZE / blocks)] = 1;
        prk_probe_record.used[k] = 0;
    }
    *t = 1;
    *h = *t / 2;
    printf("prk start t=1 h=0.5%s", sizeof *y < sizeof(double) ? " precision=single" : "");
    fputs(*prk_probe_record.name ? " name=" : "", stdout);
    for (const char *c = prk_probe_record.name; *c; c++)
        putchar((*c & 255) < ' ' || *c == '=' ? '_' : *c);
    prk_probe_end_line("", y);
}

/* Begins the line of a call, and gives the place of its unit vector. */
static inline int prk_probe_call(int part, double t)
{
    int blocks = prk_probe_record.blocks;
    prk_probe_require(blocks > 0, "f was called before prk_probe_start");
    prk_probe_require(part >= 1 && part <= (blocks > 1 ? blocks : 16), "no such part; 1 is first");
    int block = blocks > 1 ? part - 1 : 0, width = PRK_PROBE_SIZE / blocks;
    int unit = ++prk_probe_record.used[block];
    prk_probe_require(unit < width, "out of unit vectors: get more with prk probe --stages N. A "
                                    "solver that iterates or rejects the step never has enough");
    printf("prk call part=%d unit=%d", part, block * width + unit + 1);
    prk_probe_number(" t=", t);
    return block * width + unit;
}

static inline void prk_probe_f(int part, double t, const PRK_PROBE_REAL *y, PRK_PROBE_REAL *f)
{
    int unit = prk_probe_call(part, t);
    prk_probe_end_line("", y);
    for (int i = 0; i < PRK_PROBE_SIZE; i++)
        if (prk_probe_record.blocks == 1 || prk_probe_owner(i) == part)
            f[i] = i == unit;
}

static inline void prk_probe_solve(int part, double t, PRK_PROBE_REAL g, const PRK_PROBE_REAL *r,
                                   PRK_PROBE_REAL *y)
{
    int unit = prk_probe_call(part, t);
    for (int i = 0; i < PRK_PROBE_SIZE; i++)
        y[i] = i == unit ? r[i] + g : r[i];
    prk_probe_end_line("", y);
}

static inline void prk_probe_result(const PRK_PROBE_REAL *y)
{
    prk_probe_end_line("prk result", y);
}

static inline void prk_probe_embedded(const PRK_PROBE_REAL *y)
{
    prk_probe_end_line("prk embedded", y);
}

static inline void prk_probe_error(const PRK_PROBE_REAL *estimate)
{
    prk_probe_end_line("prk error", estimate);
}

static inline void prk_probe_dense(double t, const PRK_PROBE_REAL *y)
{
    prk_probe_number("prk dense t=", t);
    prk_probe_end_line("", y);
}

#endif
