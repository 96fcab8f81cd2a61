#include "read/program/types.h"
#include "read/program/scope.h"

NumberType type_of_name(Program *program, const char *name)
{
    const Variable *alias = field_of(program, program->type_names, name),
                   *variable = look_up(program, name);
    if (alias)
        return alias->type;
    /* As after T = Float32. */
    if (variable && variable->value->kind == VALUE_UNKNOWN && variable->value->text)
        name = variable->value->text;
    const char *words = words_of(program, name);
    bool is_float = has_piece(words, "float"), is_eigen = has_word(words, "matrix vector");
    if ((is_float && has_word(words, "16")) || has_word(words, "bool"))
        return TYPE_OTHER;
    if ((is_float && has_word(words, "32")) || (is_eigen && has_word(words, "xf f")) ||
        is_among(name, is_in(program, C_FAMILY) ? "float Float fmat fvec" : "f32 single"))
        return TYPE_SINGLE;
    if (has_piece(words, "real float double dble scalar fraction rational") ||
        has_word(words, "mpf object fp dp") || is_among(name, "f64 T T1 T2 FT DT value_type"))
        return TYPE_REAL;
    if (has_word(words, "unsigned uint size usize uintc ubyte") || is_among(name, "u32 u64"))
        return TYPE_UNSIGNED;
    return has_word(words, "int integer long short isize index char intc intp byte longlong") ||
                   (is_eigen && has_word(words, "xi i")) || is_among(name, "i32 i64")
               ? TYPE_WHOLE
               : TYPE_ANY;
}

/* In long double or array<float, size>, the word for reals decides. */
NumberType type_named(Program *program, Tokens tokens)
{
    NumberType type = TYPE_ANY;
    for (const Token *at = tokens.at; at < tokens.end && type != TYPE_SINGLE; at++) {
        NumberType named = at->kind == TOKEN_NAME ? type_of_name(program, at->text) : TYPE_ANY;
        if (named == TYPE_SINGLE || (named != TYPE_ANY && type != TYPE_REAL &&
                                     !(named == TYPE_WHOLE && type == TYPE_UNSIGNED)))
            type = named;
    }
    return type;
}

NumberType type_of_kind(const Value *kind)
{
    long bytes;
    bool is_single = get_whole(kind, &bytes)
                         ? bytes == 4
                         : kind->text && is_among(kind->text, "sp r4 r4p real32 c_float");
    return is_single ? TYPE_SINGLE : TYPE_REAL;
}

static const char *member_key(Program *program, const char *name, bool is_array)
{
    return PHRASE(program, is_array ? ".%s[]" : ".%s", name);
}

/* prk does not follow which struct an object is, so of two members of one name the narrower counts.
 * A struct with an array of floats counts as a type of floats, for lists that name no members. */
void declare_member(Program *program, const char *name, NumberType type, bool is_array)
{
    const Scope *scope = program->scope;
    if (scope->node->kind != NODE_TYPE || type == TYPE_UNSURE ||
        !has_token(scope->node->head, "struct class union type"))
        return;
    Variable *member =
        need_field(program, program->type_names, member_key(program, name, is_array), 0);
    member->type = FLINT_MAX(member->type, type);
    const char *names[] = {scope->variables->text, scope->node->end[1].text};
    for (size_t i = 0; type == TYPE_SINGLE && is_array && is_in(program, C_FAMILY) && i < 2; i++)
        if (names[i])
            need_field(program, program->type_names, names[i], 0)->type = type;
}

NumberType member_type(Program *program, const char *name, bool is_indexed)
{
    const Variable *member =
        field_of(program, program->type_names, member_key(program, name, true));
    if (!member && !is_indexed)
        member = field_of(program, program->type_names, member_key(program, name, false));
    return member ? member->type : TYPE_ANY;
}
