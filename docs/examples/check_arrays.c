/* Checks a tableau that a solver keeps in arrays of doubles. One entry has a typo. */
#include <prk/prk.h>
#include <stdio.h>

static const double A[4][4] = {{0}, {0.5}, {0, 0.5}, {0, 0, 1}};
static const double b[4] = {1.0 / 6, 1.0 / 3, 1.0 / 8, 1.0 / 6};

int main(void)
{
    prk_error error;
    prk_tableau *tableau = NULL;
    prk_verdict *verdict = NULL;
    prk_options *options = prk_options_new();
    if (prk_options_set(options, "expect", "order=4", &error) == PRK_OK &&
        prk_tableau_from_doubles(&tableau, "my RK4", 1, 4, &A[0][0], b, NULL, &error) == PRK_OK &&
        prk_check(&verdict, tableau, options, &error) == PRK_OK) {
        const prk_repair *repair = prk_verdict_repair(verdict, 0);
        printf("order %d\n", verdict->order);
        if (repair)
            printf("%s[%d] is %s, and %s fits\n", repair->array, repair->column, repair->found,
                   repair->suggested);
    } else {
        puts(error.message);
    }
    prk_verdict_free(verdict);
    prk_tableau_free(tableau);
    prk_options_free(options);
    return error.status != PRK_OK;
}
