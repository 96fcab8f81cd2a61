/* Coefficients that a document gives by name: A = (matrix), b = (list), a_{21} = (value). */
#ifndef READ_DOCUMENT_EQUATIONS_H
#define READ_DOCUMENT_EQUATIONS_H

#include "read/document/notation.h"
#include "read/document/printed.h"

typedef struct {
    Notation name;
    Span whole;
    Grid value;      /* of a matrix or a list */
    Span factor;     /* before it, or the value of an entry */
    int row, column; /* of an entry, from 1; else 0 */
} Equation;

/* Equations that stand near each other, and give nothing twice. */
typedef struct {
    Equation *equations;
    size_t count;
    Span whole;
} EquationSet;

typedef struct {
    EquationSet *sets;
    size_t count;
} EquationSets;

static inline const Equation *end_of(const EquationSet *set)
{
    return END_OF(set->equations, set->count);
}

/* `arrays` are in the order of the text. Those that an equation takes are left empty. */
EquationSets find_equations(Reading *reading, Span text, Printed *arrays);
/* A table whose heading names its arrays, as in c | Γ^{(0)} | Γ^{(1)}. */
EquationSet equations_of_columns(Reading *reading, const Grid *table, const SpanRow *heading);

/* A list, or a matrix of one row or column, as a row. */
void equation_to_vector(Reading *reading, const Equation *equation, CellRow *row);
/* Row i of a matrix, filled up with zeros. */
void equation_to_row(Reading *reading, const Equation *equation, size_t i, size_t width,
                     CellRow *row);

#endif
