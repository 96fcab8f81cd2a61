#include "cli/flags.h"
#include "cli/cli.h"

const Flag FLAGS[] = {
    {"expect", "CLAIMS", "claims to test, such as order=2,conservative=true"},
    {"tol", "T", "accept residuals up to T; 0 asks for exactness"},
    {"rates", "LIST", "the parts' rates, slowest first, such as 1,3"},
    {"inner", "METHOD", "the method that solves an infinitesimal table's fast problems (rk4)"},
    {"max-order", "P", "stop the search for the order at P"},
    {"verbose", NULL, "add the evidence to the answer"},
    {"strict", NULL, "exit with status 1 if there is any warning"},
    {"all", NULL, "list every failing condition"},
    {"failing", "N", "list N failing conditions"},
    {"j", "LIST", "which d_{j,k} to form (1 to q+1)"},
    {"degree", "N", "leave out words longer than N (4 for implicit schemes)"},
    {"m", "LIST", "numbers of cells"},
    {"nu", "LIST", "Courant numbers, as decimals or fractions"},
    {"exact", NULL, "use exact arithmetic"},
    {"precision", "BITS", "use MPFR with this precision"},
    {"versus", "m|nu", "what to sweep and plot against (m)"},
    {"split", "HOW", "split the right-hand side by cell, flux or reflux (cell)"},
    {"operator", "NAMES", "spatial operators, such as upwind3,central2,diffusion,dg1"},
    {"stencil", "WEIGHTS", "your own flux, such as -1:-1/6,0:5/6,1:1/3"},
    {"buffer", "N", "how many coarse cells on each side take the fast part (0)"},
    {"matrices", "FILES", "one Matrix Market file for each part, such as a.mtx,b.mtx"},
    {"flux", "weno5|upwind", "the numerical flux (weno5)"},
    {"time", "T", "the end time"},
    {"epsilon", "E", "WENO5's epsilon (1e-12)"},
    {"refine", "INTERVALS", "where part 2 acts, such as 1/8:3/8,5/8:7/8"},
    {"profile", "FILE", "write the final solutions and their errors as CSV"},
    {"work", NULL, "show the work of each run, and plot the errors against it"},
    {"kernels", "SET", "best, portable, avx2 or avx512; all give the same results"},
    {"steps", "N", "the highest power of R to measure (200)"},
    {"quick", NULL, "use small grids"},
    {"order", "P", "the order to reach"},
    {"parts", "R", "with no scheme: the number of parts (1)"},
    {"consistent", NULL, "also ask for internal consistency"},
    {"conservative", NULL, "also ask for conservation"},
    {"to", "FORMAT", "prk, json, latex, csv, c, python, julia or matlab"},
    {"stages", "N", "make room for N calls of f, in all parts together (200)"},
    {"to-type", "runge-kutta", "write the Butcher tableau of a Shu-Osher or 2N form"},
    {"digits", "N", "round the entries to N significant digits"},
    {"double", NULL, "round the entries to the nearest doubles"},
    {"plot", "FILE", "draw a figure: .svg, .pdf or .png"},
    {"keep-script", NULL, "keep each figure's gnuplot script and data beside it"},
    {"set", "VALUES", "give unknowns or constants values, such as a=1/2,b=1"},
    {"scheme", "NAME", "pick a scheme from a file with several, by name or number"},
    {"arrays", "ROLES", "say which array of a program is which, such as A=tbl.a,b=w"},
    {"type", "2n|shu-osher", "the form of a program's arrays, where prk cannot tell"},
    {"apart", NULL, "take arrays that stand together as separate schemes, not as parts"},
    {"encoding", "NAME", "the file's encoding, if it is neither Unicode nor Windows-1252"},
    {"json", NULL, "write JSON, one object a line"},
    {"csv", NULL, "write CSV"},
    {"latex", NULL, "write LaTeX"},
    {"markdown", NULL, "write Markdown"},
    {"sympy", NULL, "write input for SymPy"},
    {"mathematica", NULL, "write input for Mathematica"},
    {"output", "FILE", "write to FILE, whole or not at all; also -o"},
    {"threads", "N", "use at most N threads (one for each core)"},
    {NULL, NULL, NULL},
};

static bool has_word(const char *words, const char *word)
{
    size_t length = strlen(word);
    for (const char *at = words; (at = strstr(at, word)); at++)
        if ((at == words || at[-1] == ' ') && (at[length] == ' ' || !at[length]))
            return true;
    return false;
}

bool command_takes(const Command *command, const Flag *flag)
{
    return has_word(command->flags, flag->name) || has_word("output threads", flag->name) ||
           (command->arity != NO_SCHEME &&
            has_word("set scheme arrays type apart encoding", flag->name));
}
