/* The functions that prk knows by name. */
#include "read/program/arithmetic.h"
#include "read/program/calls.h"
#include "read/program/literals.h"
#include "read/program/subscripts.h"
#include "read/program/types.h"

/* The receiver, if it is a number or an array, and the arguments that have no keyword and are no
 * type. */
typedef struct {
    Program *program;
    const Call *call;
    Value *values[DEEPEST];
    size_t count, place;
    NumberType type;
    bool has_keywords; /* other than a type */
} Operands;

static NumberType type_of_argument(Program *program, const Argument *argument)
{
    ValueKind kind = argument->value->kind;
    if (kind == VALUE_TEXT)
        return type_of_name(program, argument->value->text);
    /* As in dtype=np.dtype('float32'). */
    if (argument->keyword && same(argument->keyword, "dtype") &&
        argument->tokens.end[-2].kind == TOKEN_TEXT)
        return type_of_name(program, argument->tokens.end[-2].text);
    if (kind == VALUE_NUMBER || kind == VALUE_LIST || has_token(argument->tokens, "( ["))
        return TYPE_ANY;
    return token_is(argument->tokens.at, "sizeof") ? TYPE_REAL
                                                   : type_named(program, argument->tokens);
}

static Operands operands_of(Program *program, const Call *call)
{
    Operands operands = {.program = program, .call = call, .place = call->name->place};
    if (call->receiver && (is_list(call->receiver) || call->receiver->kind == VALUE_NUMBER))
        operands.values[operands.count++] = call->receiver;
    EACH_ARGUMENT(call) {
        NumberType type = type_of_argument(program, argument);
        bool is_type = argument->keyword ? same(argument->keyword, "dtype") : type != TYPE_ANY;
        /* A code such as 'f4', or np.half, names a type that prk does not know. */
        if (is_type)
            operands.type = type != TYPE_ANY ? type
                            : argument->value->kind == VALUE_TEXT || is_known(argument->value)
                                ? TYPE_OTHER
                                : TYPE_UNSURE;
        else if (argument->keyword && !is_among(argument->keyword, "shape source"))
            operands.has_keywords = true;
        else if (operands.count < DEEPEST)
            operands.values[operands.count++] = argument->value;
    }
    return operands;
}

static Value *power(const Operands *in, Value *exponent)
{
    return binary_operation(in->program, ".^", converted(in->program, in->values[0], TYPE_REAL),
                            exponent, in->place);
}

/* Roots, powers and the like. */
static Value *call_mathematics(const Operands *in, const char *name)
{
    Program *program = in->program;
    static const char *const names[] = {[EXPR_SQRT] = "sqrt dsqrt sqrtl sqrtq",
                                        [EXPR_CBRT] = "cbrt cbrtl",
                                        [EXPR_SIN] = "sin dsin sinl",
                                        [EXPR_COS] = "cos dcos cosl"};
    long degree;
    if (in->has_keywords)
        return NULL;
    for (ExprKind kind = EXPR_SQRT; kind <= EXPR_COS && in->count == 1; kind++)
        if (is_among(name, names[kind]))
            return unary_operation(program, kind, in->values[0], in->place);
    if (in->count == 2 && is_among(name, "nthroot real_root") &&
        get_whole(in->values[1], &degree) && degree == 3)
        return unary_operation(program, EXPR_CBRT, in->values[0], in->place);
    if (in->count == 2 && is_among(name, "Fraction Rational") && in->values[0]->kind != VALUE_TEXT)
        return binary_operation(program, "/", converted(program, in->values[0], TYPE_REAL),
                                in->values[1], in->place);
    return in->count == 2 && is_among(name, "pow powl power powi powf") ? power(in, in->values[1])
                                                                        : NULL;
}

/* Sizes stand one by one, or in one list. */
static size_t get_sizes(const Operands *in, size_t first, long *sizes)
{
    Value *list = in->count == first + 1 ? squeezed(in->program, in->values[first], 1) : NULL;
    bool is_listed = list && is_list(list);
    size_t count = is_listed ? list->count : in->count - first;
    for (size_t n = 0; n < count; n++)
        if (n == 3 || !get_whole(is_listed ? list->items[n] : in->values[first + n], &sizes[n]) ||
            sizes[n] < 0)
            return 0;
    return count;
}

/* As in torch.zeros, jnp.array and jax.numpy.array, with no dtype. */
static bool is_single_by_default(const Operands *in)
{
    if (!is_in(in->program, PYTHON) || !in->call->is_member || in->type != TYPE_ANY)
        return false;
    const Token *module = in->call->name - 2;
    return token_among(token_is(module, "numpy") && token_is(module - 1, ".") ? module - 2 : module,
                       in->program->narrow_modules);
}

static Value *make_filled(const Operands *in, const char *name)
{
    Program *program = in->program;
    long sizes[3];
    bool is_identity = is_among(name, "eye identity"),
         is_zero = is_among(name, "zeros Zero calloc");
    size_t rank = get_sizes(in, 0, sizes);
    if (same(name, "calloc"))
        rank = in->count > 0 && get_whole(in->values[0], sizes) && sizes[0] > 0 &&
               in->call->count == 2 &&
               type_named(program, in->call->arguments[1].tokens) == TYPE_REAL;
    if (rank == 1 && (is_identity || is_in(program, MATLAB)))
        sizes[rank++] = sizes[0];
    if (rank == 0 || (is_identity && (rank != 2 || sizes[0] != sizes[1])))
        return is_zero && (in->count == 0 || in->values[in->count - 1]->kind != VALUE_TEXT)
                   ? converted(program, value_new(program, VALUE_BLANK, in->place), in->type)
                   : NULL;
    NumberType type = is_single_by_default(in) ? TYPE_SINGLE
                      : in->type == TYPE_ANY   ? TYPE_REAL
                                               : in->type;
    Value *array = filled_array(
        program, sizes, rank,
        converted(program, whole_number(program, !is_zero && !is_identity, in->place), type));
    for (size_t i = 0; is_identity && is_list(array) && i < array->count && !has_failed(program);
         i++)
        *array->items[i]->items[i] = *converted(program, whole_number(program, 1, in->place), type);
    return array;
}

static Value *reshape(const Operands *in)
{
    long sizes[3], first = 1;
    const Argument *order = argument_named(in->program, in->call, "order");
    if (order && (!is_list(order->value) || order->value->count != 2 ||
                  !get_whole(order->value->items[0], &first)))
        return NULL;
    size_t rank = in->count > 1 && (order || !in->has_keywords) &&
                          (!is_in(in->program, FORTRAN) || in->count == 2)
                      ? get_sizes(in, 1, sizes)
                      : 0;
    Value *array = in->values[0];
    return rank == 0 ? NULL
                     : reshaped(in->program,
                                array->is_array && is_in(in->program, PYTHON)
                                    ? array
                                    : as_array(in->program, array, TYPE_ANY),
                                sizes, rank, first == 2 || !has_trait(in->program, COLUMN_MAJOR));
}

static Value *size_of(const Operands *in, const char *name)
{
    Value *array = in->values[0], *sizes = list_new(in->program, true, in->place);
    long axis = 1;
    if (!is_list(array) || array->is_open || array->doubt ||
        (in->count == 2 && !get_whole(in->values[1], &axis)))
        return NULL;
    Value *vector = squeezed(in->program, array, 1);
    if (same(name, "len") || (in->count == 1 && rank_of(vector) == 1 && !same(name, "shape") &&
                              (!same(name, "size") || is_in(in->program, FORTRAN))))
        return whole_number(in->program, (long)(same(name, "len") ? array : vector)->count,
                            in->place);
    for (int n = 0; n < rank_of(array); n++)
        list_add(in->program, sizes,
                 whole_number(in->program, extent_of(in->program, array, (size_t)n, DEEPEST),
                              in->place));
    return same(name, "shape") ? sizes
           : same(name, "size") && in->count == 2 && axis >= 1 && (size_t)axis <= sizes->count
               ? sizes->items[axis - 1]
               : NULL;
}

static Value *sum_entries(const Operands *in)
{
    Value *vector = squeezed(in->program, in->values[0], 1),
          *sum = whole_number(in->program, 0, in->place);
    bool is_vector = rank_of(vector) == 1 &&
                     (rank_of(in->values[0]) == 1 || has_trait(in->program, MATRIX_LITERALS));
    for (size_t j = 0; is_vector && j < vector->count; j++)
        sum = binary_operation(in->program, "+", sum, vector->items[j], in->place);
    return is_vector && !vector->doubt ? sum : NULL;
}

static Value *convert(const Operands *in, NumberType type)
{
    Value *value = in->values[0];
    if (value->kind == VALUE_TEXT)
        return number_of_text(in->program, value->text, value->place);
    return value->kind == VALUE_NUMBER || is_list(value)
               ? converted(in->program, value, type)
               : unknown_from(in->program, value, in->place, "this is not a number");
}

static Value *make_array(const Operands *in, const char *name)
{
    Program *program = in->program;
    Value *value = in->values[0];
    if (value->kind == VALUE_NUMBER && same(name, "tensor") && in->type == TYPE_REAL)
        return converted(program, value, TYPE_REAL);
    if (!is_list(value))
        return in->count == 1 && value->kind != VALUE_NUMBER ? value : NULL;
    if (is_among(name, "list tuple tolist to_vec")) {
        Value *list = value_copy(program, value);
        list->is_array = false;
        return rank_of(value) == 1 ? list : NULL;
    }
    /* A tensor keeps the type of an array. Whole numbers stay whole until they are divided. */
    if (is_single_by_default(in) && !(value->is_array && token_is(in->call->name - 2, "torch"))) {
        Value *list = shallow_copy(program, value);
        list->type = TYPE_SINGLE;
        list->origin = original(value);
        return as_array(program, list, TYPE_ANY);
    }
    /* These give the array itself if they can. */
    if (is_among(name, "asarray ascontiguousarray squeeze") && value->is_array &&
        (in->type == TYPE_ANY || in->type == TYPE_REAL))
        return same(name, "squeeze") && is_in(program, PYTHON) ? squeezed(program, value, 1)
               : in->type == TYPE_ANY                          ? value
                                                               : NULL;
    if (is_among(name, "copy deepcopy clone"))
        return value->is_array || rank_of(value) == 1 || same(name, "deepcopy")
                   ? value_copy(program, value)
                   : NULL;
    return as_array(program, value,
                    in->type == TYPE_ANY && strstr(name, "Matrix") && is_in(program, PYTHON)
                        ? TYPE_REAL
                        : in->type);
}

/* Fortran's real(x, kind) and the functions that give kinds. A kind is its number of bytes, as with
 * most compilers. */
static Value *call_on_kinds(Program *program, const Call *call)
{
    Value *first = call->arguments->value;
    long digits;
    if (same(call->meaning, "kind") && is_known(first) && first->type != TYPE_WHOLE)
        return whole_number(program, first->type == TYPE_SINGLE ? 4 : 8, first->place);
    if (same(call->meaning, "selected_real_kind") && get_whole(first, &digits))
        return whole_number(program, digits <= 6 ? 4 : 8, first->place);
    if (!is_among(call->meaning, "real dble"))
        return NULL;
    return converted(program, first,
                     call->count > 1               ? type_of_kind(call->arguments[1].value)
                     : same(call->meaning, "real") ? TYPE_SINGLE
                                                   : TYPE_REAL);
}

/* Arrays, and changes of type. */
static Value *call_conversion(const Operands *in, const char *name)
{
    Program *program = in->program;
    const Call *call = in->call;
    if (same(name, "reshape"))
        return reshape(in);
    if (is_in(program, FORTRAN) && call->count > 0 &&
        is_among(name, "real dble kind selected_real_kind"))
        return call_on_kinds(program, call);
    if (in->has_keywords)
        return NULL;
    if (is_among(name, "zeros ones eye identity Zero calloc"))
        return make_filled(in, name);
    /* Julia's zero(T), and Rust's T::zero(). */
    bool is_static = call->count == 0 && call->is_member && !call->receiver;
    if (is_among(name, "zero one") && (is_static || (call->count == 1 && in->count == 0)))
        return converted(program, whole_number(program, same(name, "one"), in->place),
                         is_static ? TYPE_REAL : in->type);
    if (is_among(name, "len length numel size shape") && in->count > 0)
        return size_of(in, name);
    if (in->count != 1)
        return NULL;
    if (same(name, "item") && in->values[0]->kind == VALUE_NUMBER)
        return in->values[0];
    if (same(name, "sum"))
        return sum_entries(in);
    if (same(name, "transpose"))
        return transposed(program, in->values[0]);
    if (is_among(name,
                 "array tensor asarray ascontiguousarray matrix Matrix ImmutableMatrix Array "
                 "Vector SArray "
                 "SMatrix SVector collect squeeze copy deepcopy clone list tuple tolist to_vec"))
        return make_array(in, name);
    if (is_among(name, "convert parse map astype") && in->type != TYPE_ANY)
        return convert(in, in->type);
    NumberType type = type_of_name(program, name);
    if (type == TYPE_SINGLE || type == TYPE_OTHER || field_of(program, program->type_names, name))
        return convert(in, type);
    if (is_among(name, "big BigInt Integer"))
        return convert(in, is_in(program, JULIA) ? TYPE_REAL : TYPE_ANY);
    return is_among(name, "Fraction Rational Decimal S sympify sym vpa BigFloat Float Float64 "
                          "float float64 double mpf T T1 T2 FT")
               ? convert(in, TYPE_REAL)
               : NULL;
}

static Value *noted(const Operands *in, Value *value, const char *meaning)
{
    FILE_NOTE(in->program, &value->notes, "assumed", in->place,
              "%.40s is not defined in this file, and was taken %s", in->call->meaning, meaning);
    return value;
}

/* Macros and functions from elsewhere whose name shows what they do. The result has a note. */
static Value *call_by_guess(const Operands *in, const char *spelling)
{
    Program *program = in->program;
    const Call *call = in->call;
    const char *name = words_of(program, spelling);
    bool has_one = in->count == 1 && !in->has_keywords && in->values[0]->kind == VALUE_NUMBER &&
                   !call->receiver,
         inverts = has_piece(name, "inv") || strstr(spelling, "rsqrt") || strstr(spelling, "isqrt");
    if (has_one && has_piece(name, "sqrt") && !inverts)
        return noted(in, unary_operation(program, EXPR_SQRT, in->values[0], in->place),
                     "as the square root");
    if (has_one && has_word(name, "sqr square") && !inverts)
        return noted(in, power(in, whole_number(program, 2, in->place)), "as the square");
    if (in->count == 2 && has_word(name, "pow power") && in->values[0]->kind == VALUE_NUMBER &&
        !in->has_keywords)
        return noted(in, power(in, in->values[1]), "as a power");
    bool is_macro = strlen(spelling) <= 2 && !strpbrk(spelling, "abcdefghijklmnopqrstuvwxyz") &&
                    is_in(program, C_FAMILY);
    bool names_type =
        has_piece(name, "const literal cast") || has_word(name, "real float double scalar fp rt");
    if (!has_one || (!is_macro && !names_type) || inverts ||
        has_word(name, "sin cos tan sinh cosh tanh asin acos atan exp log abs pow cbrt min max "
                       "gamma floor ceil round half"))
        return NULL;
    /* A macro such as CONST(1) may leave a whole number whole. */
    NumberType type =
        token_is(call->name, "static_cast") || (names_type && !has_piece(name, "const literal"))
            ? TYPE_REAL
            : TYPE_UNSURE;
    return noted(in,
                 converted(program, in->values[0],
                           in->values[0]->type == TYPE_WHOLE || in->values[0]->type == TYPE_UNSIGNED
                               ? type
                               : TYPE_ANY),
                 "to change only the type of a number");
}

Value *call_builtin(Program *program, const Call *call, bool is_defined)
{
    Operands in = operands_of(program, call);
    Value *result = call_mathematics(&in, call->meaning);
    result = result || is_defined ? result : call_conversion(&in, call->meaning);
    return result || is_defined ? result : call_by_guess(&in, call->meaning);
}

bool computes_anew(const Call *call)
{
    return is_among(
        call->meaning,
        "sum dot len length size shape abs norm any all allclose isclose isapprox equal "
        "range isinstance type repr str format sizeof det inv eig eigvals tril triu "
        "trace outer kron matmul mean count rank isempty iszero similar zeros_like "
        "empty_like print println printf fprintf disp display show plot log free");
}

bool only_reads(const Call *call)
{
    return computes_anew(call) || (call->is_member && same(call->meaning, "solve")) ||
           is_among(call->meaning, "max min enumerate zip diag tolist astype copy index");
}
