#include "read/program/arithmetic.h"
#include "number/enclose.h"
#include "number/evaluate.h"
#include "number/expr_build.h"
#include "number/expr_print.h"
#include "read/program/literals.h"

typedef struct {
    Program *program;
    const char *sign;
    size_t place;
} Operation;

static bool is_whole_type(const Value *value)
{
    return value->type >= TYPE_WHOLE;
}

static bool is_negative(const Value *value)
{
    return is_known(value) && expr_estimate(value->expr) < 0;
}

static const char WRAPS[] = "an unsigned number wraps round below zero";

static Value *cannot(const Operation *op, Value *left, Value *right)
{
    Value *result =
        unknown_from(op->program, left->doubt ? left : right, op->place,
                     PHRASE(op->program, "prk cannot follow this use of '%s'", op->sign));
    result->is_computed = true;
    return result;
}

/* Division and remainder of whole numbers. Python rounds down, and the others towards zero. */
static Value *divide_wholes(const Operation *op, Value *left, Value *right)
{
    Program *program = op->program;
    fmpq_t x, y;
    fmpq_init(x);
    fmpq_init(y);
    fmpz *quotient = fmpq_numref(x), *remainder = fmpq_numref(y);
    bool is_valid = is_whole_type(left) && is_whole_type(right) && expr_get_fmpq(x, left->expr) &&
                    expr_get_fmpq(y, right->expr) && !fmpq_is_zero(y);
    if (is_valid)
        (is_in(program, PYTHON) ? fmpz_fdiv_qr : fmpz_tdiv_qr)(quotient, remainder, quotient,
                                                               remainder);
    bool is_cut = is_valid && *op->sign == '/' && !fmpq_is_zero(y);
    NumberType type = FLINT_MAX(left->type, right->type);
    Expr *expr = expr_of_fmpq(&program->expressions, *op->sign == '%' ? y : x, op->place);
    Value *result =
        !is_valid ? cannot(op, left, right)
        : is_cut && type == TYPE_UNSURE
            ? unknown_for(program, op->place,
                          "the file does not show whether this is a division of whole numbers")
            : number_new(program, expr, type, left->place);
    if (is_cut && is_known(result))
        NOTE(program, &result->notes, "integer_division", op->place,
             "in %s, %s%s%s is %s, since both are whole numbers; prk reads it so",
             program->language->name, expr_text(left->expr, PLAIN_STYLE, &program->pool), op->sign,
             expr_text(right->expr, PLAIN_STYLE, &program->pool),
             expr_text(result->expr, PLAIN_STYLE, &program->pool));
    fmpq_clear(x);
    fmpq_clear(y);
    return result;
}

static Expr *power_of(ExprReader *reader, Expr *base, Expr *exponent, size_t place)
{
    if (!exponent)
        return expr_of_whole(reader, 1, place);
    return base ? expr_node(reader, EXPR_POWER, base, exponent, base->place) : NULL;
}

/* An operand beyond the usual 32 bits must have a type of 64 bits, or more. */
static bool overflows(const Program *program, const Value *left, const Value *right,
                      const Expr *result)
{
    double limit = ldexp(1, program->language->whole_bits),
           largest = fmax(fabs(expr_estimate(left->expr)), fabs(expr_estimate(right->expr)));
    if (largest >= limit)
        limit = largest >= 0x1p63 ? INFINITY : 0x1p63;
    return program->language->whole_bits > 0 && !(fabs(expr_estimate(result)) < limit);
}

static NumberType common_type(const Program *program, const Value *left, const Value *right)
{
    if (is_whole_type(left) && is_whole_type(right))
        return FLINT_MAX(left->type, right->type);
    if (is_in(program, MATLAB) && (left->type == TYPE_SINGLE || right->type == TYPE_SINGLE))
        return TYPE_SINGLE;
    return left->type == TYPE_REAL || right->type == TYPE_REAL ? TYPE_REAL : TYPE_SINGLE;
}

static Value *combine_numbers(const Operation *op, ExprKind kind, Value *left, Value *right)
{
    Program *program = op->program;
    ExprReader *reader = &program->expressions;
    NumberType type = common_type(program, left, right);
    bool are_whole = type >= TYPE_WHOLE,
         inverts = kind == EXPR_POWER && right->expr && !(expr_estimate(right->expr) > 0);
    if ((kind == EXPR_DIVIDE && !right->expr) || (inverts && !left->expr))
        return unknown_for(program, op->place, "division by zero");
    if (are_whole && has_trait(program, DIVIDES_WHOLES) && (kind == EXPR_DIVIDE || inverts))
        return inverts ? UNKNOWN(program, op->place,
                                 "a whole number to a negative power is cut off in %s",
                                 program->language->name)
                       : divide_wholes(op, left, right);
    Expr *expr = kind == EXPR_POWER ? power_of(reader, left->expr, right->expr, op->place)
                                    : expr_arithmetic(reader, kind, left->expr, right->expr);
    if (are_whole && (kind == EXPR_DIVIDE || inverts))
        type = TYPE_REAL;
    else if (are_whole && overflows(program, left, right, expr))
        return UNKNOWN(program, op->place, "this whole number overflows in %s",
                       program->language->name);
    return check_single(program, number_new(program, expr, type, left->place));
}

static Value *on_numbers(const Operation *op, Value *left, Value *right)
{
    static const char *const signs[] = {[EXPR_ADD] = "+ .+",
                                        [EXPR_SUBTRACT] = "- .-",
                                        [EXPR_MULTIPLY] = "* .*",
                                        [EXPR_DIVIDE] = "/ ./ // .//",
                                        [EXPR_POWER] = "^ .^ **"};
    if (!is_known(left) || !is_known(right))
        return cannot(op, left, right);
    ExprKind kind = EXPR_ADD;
    while (kind <= EXPR_POWER && !is_among(op->sign, signs[kind]))
        kind++;
    bool rounds = kind > EXPR_POWER || (same(op->sign, "//") && !is_in(op->program, JULIA));
    Value *result =
        rounds ? divide_wholes(op, left, right) : combine_numbers(op, kind, left, right);
    if (result->type == TYPE_UNSIGNED &&
        (is_negative(left) || is_negative(right) || is_negative(result)))
        spoil(op->program, result, op->place, WRAPS);
    result->notes =
        join_notes(op->program, result->notes, join_notes(op->program, left->notes, right->notes));
    return result;
}

/* An empty array with the doubts, notes and precision of the list. */
static Value *like(Program *program, const Value *list)
{
    Value *result = list_new(program, true, list->place);
    result->doubt = list->doubt;
    result->doubt_place = list->doubt_place;
    result->notes = list->notes;
    result->type = list->type == TYPE_SINGLE ? TYPE_SINGLE : TYPE_ANY;
    return result;
}

static Value *by_entries(const Operation *op, Value *left, Value *right, int depth)
{
    if (!is_list(left) && !is_list(right)) {
        Value *result = on_numbers(op, left, right),
              *spelt = depth > 0 && right->length > left->length ? right : left;
        result->place = spelt->place;
        return result;
    }
    Value *list = is_list(left) ? left : right;
    bool both = is_list(left) && is_list(right);
    if (list->is_open || right->is_open || depth == DEEPEST ||
        (both && (left->count != right->count || rank_of(left) != rank_of(right))))
        return cannot(op, left, right);
    Value *result = like(op->program, both && right->doubt ? right : list);
    result->notes = both ? join_notes(op->program, left->notes, right->notes) : result->notes;
    for (size_t i = 0; i < list->count && !has_failed(op->program); i++)
        list_add(op->program, result,
                 by_entries(op, is_list(left) ? left->items[i] : left,
                            is_list(right) ? right->items[i] : right, depth + 1));
    return result;
}

/* Python's lists are joined by + and repeated by *. */
static Value *on_lists(const Operation *op, Value *left, Value *right)
{
    Value *list = is_list(left) ? left : right,
          *result = like(op->program, right->doubt ? right : list);
    long times = 2;
    bool joins = same(op->sign, "+") && is_list(left) && is_list(right);
    if (!joins && !(same(op->sign, "*") && get_whole(is_list(left) ? right : left, &times) &&
                    times <= MAX_ENTRIES / 2))
        return cannot(op, left, right);
    result->is_array = false;
    for (long n = 0; n < times; n++, list = joins ? right : list)
        for (size_t i = 0; i < list->count && spend(op->program, 1, op->place); i++)
            list_add(op->program, result, list->items[i]);
    return result;
}

Value *binary_operation(Program *program, const char *sign, Value *left, Value *right, size_t place)
{
    Operation op = {program, sign, place};
    bool has_lists = is_list(left) || is_list(right);
    if (has_lists && !(is_list(left) && left->is_array) && !(is_list(right) && right->is_array))
        return is_in(program, PYTHON) ? on_lists(&op, left, right) : cannot(&op, left, right);
    /* In these languages, array + 1 is the address of the second entry. */
    if (has_lists && is_in(program, C_FAMILY | RUST))
        return may_share(program, cannot(&op, left, right), is_list(left) ? left : right);
    /* Products, quotients and powers of matrices are not by entries, or not with every library. */
    bool is_entrywise = is_among(sign, "+ -") || *sign == '.' || is_in(program, FORTRAN) ||
                        (is_in(program, PYTHON) && rank_of(left) < 2 && rank_of(right) < 2);
    bool only_scales =
        is_list(left) != is_list(right) && (same(sign, "*") || (*sign == '/' && is_list(left)));
    if (has_lists && !is_entrywise && !only_scales)
        return cannot(&op, left, right);
    Value *result = by_entries(&op, left, right, 0);
    return is_list(result) && !is_in(program, FORTRAN) ? as_array(program, result, TYPE_ANY)
                                                       : result;
}

static Value *unary_to_depth(Program *program, ExprKind kind, Value *operand, size_t place,
                             int depth)
{
    if (is_list(operand) && operand->is_array && !operand->is_open && depth < DEEPEST) {
        Value *result = like(program, operand);
        for (size_t i = 0; i < operand->count && !has_failed(program); i++)
            list_add(program, result,
                     unary_to_depth(program, kind, operand->items[i], operand->items[i]->place,
                                    depth + 1));
        return result;
    }
    if (!is_known(operand))
        return unknown_from(program, operand, place, "this is not a number");
    ExprReader *reader = &program->expressions;
    Expr *expr = kind == EXPR_NEGATE ? expr_arithmetic(reader, kind, operand->expr, NULL)
                 : operand->expr     ? expr_node(reader, kind, operand->expr, NULL, place)
                                     : expr_of_whole(reader, kind == EXPR_COS, place);
    Value *result = number_new(
        program, expr,
        kind == EXPR_NEGATE || operand->type == TYPE_SINGLE ? operand->type : TYPE_REAL, place);
    result->notes = operand->notes;
    if (result->type == TYPE_UNSIGNED && is_negative(result))
        spoil(program, result, place, WRAPS);
    return kind == EXPR_NEGATE ? result : check_single(program, result);
}

Value *unary_operation(Program *program, ExprKind kind, Value *operand, size_t place)
{
    /* In Julia, sqrt(A) is the root of the matrix, and not of each entry. */
    if (is_list(operand) && kind != EXPR_NEGATE && is_in(program, JULIA))
        return unknown_for(program, place, "prk takes no functions of matrices");
    return unary_to_depth(program, kind, operand, place, 0);
}

static void set_type(Program *program, Value *value, NumberType type)
{
    for (size_t i = 0; is_list(value) && i < value->count; i++)
        set_type(program, value->items[i], type);
    long whole;
    if (is_known(value) && (type == TYPE_WHOLE || type == TYPE_UNSIGNED) && !is_whole_type(value) &&
        !get_whole(value, &whole))
        spoil(program, value, value->place,
              "it is stored as a whole number, which cuts off its fraction");
    if (type == TYPE_UNSIGNED && is_negative(value))
        spoil(program, value, value->place, WRAPS);
    if (is_known(value) && type == TYPE_OTHER && value->expr)
        spoil(program, value, value->place, "it is stored in a type that prk does not follow");
    if (type != TYPE_ANY && (type != TYPE_UNSURE || is_whole_type(value)))
        value->type = type;
    check_single(program, value);
}

Value *converted(Program *program, const Value *value, NumberType type)
{
    Value *copy = value_copy(program, value);
    set_type(program, copy, type);
    return copy;
}

/* Gives a bit for each type that its entries have. */
static unsigned mark_as_array(Value *value)
{
    unsigned types = is_list(value) ? 0 : 1U << value->type;
    value->is_array = is_list(value);
    for (size_t i = 0; is_list(value) && i < value->count; i++)
        types |= mark_as_array(value->items[i]);
    return types;
}

Value *as_array(Program *program, const Value *list, NumberType type)
{
    Value *array = value_copy(program, list);
    unsigned types = mark_as_array(array);
    bool is_whole = !(types & ~(1U << TYPE_WHOLE | 1U << TYPE_UNSIGNED));
    /* Arithmetic on an array of single precision gives another. In MATLAB one entry is enough. */
    bool is_single =
        list->type == TYPE_SINGLE || (is_in(program, MATLAB) && types & 1U << TYPE_SINGLE);
    NumberType real = is_single ? TYPE_SINGLE : TYPE_REAL;
    set_type(program, array, type != TYPE_ANY || is_whole ? type : real);
    return array;
}

static bool is_rectangle(const Value *matrix)
{
    for (size_t i = 0; i < matrix->count; i++)
        if (rank_of(matrix->items[i]) != 1 || matrix->items[i]->is_open ||
            matrix->items[i]->count != matrix->items[0]->count)
            return false;
    return is_list(matrix) && matrix->count > 0 && !matrix->is_open;
}

Value *transposed(Program *program, Value *matrix)
{
    if (!is_list(matrix) || (rank_of(matrix) == 1 && !has_trait(program, MATRIX_LITERALS)))
        return matrix;
    Value *result = like(program, matrix);
    result->is_literal = matrix->is_literal;
    if (rank_of(matrix) == 1) {
        share_item(program, result, matrix);
        return result;
    }
    if (!is_rectangle(matrix))
        return unknown_from(program, matrix, matrix->place, "its rows differ in length");
    for (size_t j = 0;
         j < matrix->items[0]->count && spend(program, (double)matrix->count, matrix->place); j++) {
        share_item(program, result, list_new(program, true, matrix->items[0]->items[j]->place));
        for (size_t i = 0; i < matrix->count; i++)
            share_item(program, result->items[j], matrix->items[i]->items[j]);
    }
    return result;
}

/* Appends a block to the rows from `first` on. A vector is a column. */
static bool add_block(Program *program, Value *matrix, size_t first, Value *block, bool is_first)
{
    size_t height = is_list(block) ? block->count : 1;
    while (is_first && matrix->count < first + height)
        list_add(program, matrix, list_new(program, true, block->place));
    if (matrix->count != first + height || rank_of(block) > 2 || block->is_open)
        return false;
    for (size_t i = 0; i < height && !has_failed(program); i++) {
        Value *row = is_list(block) ? block->items[i] : block;
        for (size_t j = 0; j < (is_list(row) ? row->count : 1); j++)
            list_add(program, matrix->items[first + i], is_list(row) ? row->items[j] : row);
    }
    if (is_list(block))
        matrix->notes = join_notes(program, matrix->notes, block->notes);
    return true;
}

Value *concatenated(Program *program, const Value *blocks)
{
    Value *matrix = list_new(program, true, blocks->place);
    for (size_t i = 0; i < blocks->count; i++) {
        const Value *row = blocks->items[i];
        size_t first = matrix->count;
        for (size_t j = 0; j < row->count; j++) {
            Value *block = row->items[j];
            if (!(is_list(block) && block->count == 0) &&
                !add_block(program, matrix, first, block, matrix->count == first))
                return unknown_from(program, block, block->place,
                                    "the blocks of this row differ in height");
            /* An unknown block may have any size, so no entry's position is sure. */
            if (is_list(block) ? block->doubt && block->count > 0 : block->kind != VALUE_NUMBER)
                spoil_like(program, matrix, block, block->place, "this is not a number");
        }
        if (!matrix->doubt && matrix->count > first &&
            matrix->items[first]->count != matrix->items[0]->count)
            spoil(program, matrix, row->place,
                  PHRASE(program, "this row has %zu entries, and the first has %zu",
                         matrix->items[first]->count, matrix->items[0]->count));
    }
    if (matrix->doubt)
        spoil(program, matrix, matrix->doubt_place, matrix->doubt);
    return as_array(program, matrix, TYPE_ANY);
}
