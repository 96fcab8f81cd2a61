#include "read/program/language.h"

#define C_SYNTAX                                                                                   \
    .line_comments = "//", .block_comment = {"/*", "*/"}, .quotes = "\"'", .escaping = "\"'",      \
    .exponents = "eE", .whole_bits = 31, .signs = "++ -- ->", .branches = "if try",                \
    .alternatives = "else catch finally", .cases = "case default", .loops = "for while do",        \
    .groups = "switch", .quiet = "typedef using import package enum assert throw"
#define C_TRAITS (DIVIDES_WHOLES | SHARES_VARIABLES)

#define FORTRAN_SYNTAX                                                                             \
    .id = FORTRAN, .index_base = 1, .whole_bits = 31, .line_comments = "!", .continuation = "&",   \
    .quotes = "\"'", .exponents = "eEdDqQ", .signs = "(/ /)", .powers = "**",                      \
    .blocks = BLOCKS_BY_END, .functions = "function subroutine",                                   \
    .types = "module submodule program type", .branches = "if", .alternatives = "else elseif",     \
    .cases = "case", .loops = "do", .groups = "select",                                            \
    .quiet = "use print write format contains external intrinsic save public private",             \
    .changers = "read where forall equivalence associate data"
#define FORTRAN_TRAITS                                                                             \
    (PREPROCESSED | DIVIDES_WHOLES | COLUMN_MAJOR | ROUND_INDEX | ASSIGNS_COPIES | SHARES_VARIABLES)

/* A text with no extension has the first language whose marks it holds. */
static const Language LANGUAGES[] = {
    {.name = "Fortran",
     .extensions = "f90 f95 f03 f08 f18",
     .marks = "subroutine~ implicit~none parameter~:: end~module end~program",
     .traits = FORTRAN_TRAITS,
     FORTRAN_SYNTAX},
    {.name = "Fortran",
     .extensions = "f for f77 ftn",
     .marks = "SUBROUTINE~ IMPLICIT~",
     .traits = FORTRAN_TRAITS | FIXED_FORM,
     FORTRAN_SYNTAX},
    {.name = "Java",
     .id = JAVA,
     .extensions = "java",
     .marks = "double[]",
     .traits = C_TRAITS,
     .types = "class interface enum record",
     .long_quotes = "\"\"\" \"\"\"",
     C_SYNTAX},
    {.name = "C++",
     .id = CPP,
     .extensions = "cpp cc cxx c++ hpp hh hxx h ipp tpp inl cu cuh",
     .marks = "std:: constexpr",
     .traits = C_TRAITS | PREPROCESSED | ROUND_INDEX,
     .types = "class struct namespace union",
     .long_quotes = "R\"( )\"",
     C_SYNTAX},
    {.name = "C",
     .id = PLAIN_C,
     .extensions = "c def inc",
     .marks = "#include #define static~const const~double ]~=~{",
     .traits = C_TRAITS | PREPROCESSED,
     .types = "struct union",
     C_SYNTAX},
    {.name = "Rust",
     .id = RUST,
     .extensions = "rs",
     .marks = "[f64; let~mut~ pub~fn~",
     .traits = DIVIDES_WHOLES | NESTED_COMMENTS | ASSIGNS_COPIES | PASSES_COPIES | SHARES_VARIABLES,
     .whole_bits = 31,
     .line_comments = "//",
     .block_comment = {"/*", "*/"},
     .quotes = "'",
     .escaping = "\"'",
     .long_quotes = "r#\" \"# \" \"",
     .exponents = "eE",
     .signs = "-> ..",
     .functions = "fn",
     .types = "mod impl trait struct enum",
     .branches = "if",
     .alternatives = "else",
     .loops = "for while loop",
     .groups = "match unsafe",
     .declarers = "pub const static let mut",
     .quiet = "use type"},
    {.name = "Python",
     .extensions = "py pyx",
     .marks = "np. numpy Fraction array( sympy def~ self.",
     .id = PYTHON,
     .line_comments = "#",
     .continuation = "\\",
     .quotes = "\"'",
     .escaping = "\"'",
     .long_quotes = "\"\"\" \"\"\" ''' '''",
     .exponents = "eE",
     .signs = "// //= ->",
     .powers = "**",
     .blocks = BLOCKS_BY_INDENT,
     .functions = "def async",
     .types = "class",
     .branches = "if try",
     .alternatives = "elif else except finally case",
     .loops = "for while",
     .groups = "with match",
     .quiet = "assert raise pass",
     .changers = "del"},
    {.name = "Julia",
     .extensions = "jl",
     .marks =
         "// @S :: √ zeros(T big\" using~ const~ convert( ]~= Rational{ Real[ Num[ Float[ 64[ ;;]",
     .id = JULIA,
     .traits = MATRIX_LITERALS | COLUMN_MAJOR | NESTED_COMMENTS,
     .index_base = 1,
     .whole_bits = 63,
     .line_comments = "#",
     .block_comment = {"#=", "=#"},
     .quotes = "'",
     .escaping = "\"'",
     .long_quotes = "\"\"\" \"\"\" \" \"",
     .exponents = "eEf",
     .signs = "// .// .* ./ .^ .+ .- .= .*= ./= .+= .-= ->",
     .powers = "^ .^",
     .blocks = BLOCKS_BY_END,
     .functions = "function macro do quote",
     .types = "module baremodule struct abstract primitive",
     .branches = "if try",
     .alternatives = "elseif else catch finally",
     .loops = "for while",
     .groups = "begin let",
     .declarers = "const local",
     .quiet = "using import export"},
    {.name = "MATLAB",
     .extensions = "m",
     .marks = "; % zeros(",
     .id = MATLAB,
     .traits = MATRIX_LITERALS | COLUMN_MAJOR | ROUND_INDEX | ASSIGNS_COPIES | PASSES_COPIES |
               NESTED_COMMENTS,
     .index_base = 1,
     .line_comments = "% #",
     .block_comment = {"%{", "%}"},
     .continuation = "...",
     .quotes = "\"'",
     .escaping = "\"",
     .exponents = "eEdD",
     .signs = ".* ./ .^ .' .*= ./= ++ --",
     .powers = "^ .^ **",
     .blocks = BLOCKS_BY_END,
     .functions = "function",
     .types = "classdef",
     .branches = "if try",
     .alternatives = "elseif else catch",
     .cases = "case otherwise",
     .loops = "for parfor while",
     .groups = "switch",
     .declarers = "persistent",
     .quiet = "syms format clear close clc hold",
     .changers = "load"},
    {.name = "JSON",
     .extensions = "json",
     .id = JSON | PYTHON,
     .quotes = "\"",
     .escaping = "\"",
     .exponents = "eE",
     .blocks = BLOCKS_BY_INDENT},
};

const Language *language_of_extension(const char *extension)
{
    for (size_t i = 0; i < COUNT_OF(LANGUAGES); i++)
        if (is_among(extension, LANGUAGES[i].extensions))
            return &LANGUAGES[i];
    return NULL;
}

const Language *language_of_text(Span text)
{
    for (size_t i = 0; i < COUNT_OF(LANGUAGES); i++)
        if (span_has_any(text, LANGUAGES[i].marks))
            return &LANGUAGES[i];
    return NULL;
}
