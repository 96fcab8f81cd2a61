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

/* Whether equation n gives a matrix A, or the first entry of one. Matrices differ by a mark: an
 * accent or an index. */
bool starts_part(const EquationSet *set, size_t n);
/* Whether that part has numbers, and does not just show a notation or state a condition. */
bool part_has_numbers(Reading *reading, const EquationSet *set, size_t n);
/* Each fills the draft's part. With `rest_is_zero`, entries may be left out freely. */
void arrays_to_part(Reading *reading, const EquationSet *set, const Equation *matrix,
                    DraftPart *part);
void entries_to_part(Reading *reading, const EquationSet *set, const Equation *matrix,
                     bool rest_is_zero, Draft *draft);
/* Whether it gives a row b with numbers, and no matrix. */
bool has_lone_weights(const EquationSet *set);

/* The first Γ, Ω or β that has numbers, or NULL. */
const Grid *coupling_matrix(const EquationSet *set);
/* Shu and Osher's for α and β, the 2N form for vectors A and B, or NULL. */
const Family *form_in(const EquationSet *set);
/* For a draft that has its family. */
void named_arrays_to_draft(Reading *reading, const EquationSet *set, Draft *draft);

#endif
