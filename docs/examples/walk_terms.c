/* Walks the terms of OS1's leading error polynomial d_{1,1}. */
#include <prk/prk.h>
#include <stdio.h>

int main(void)
{
    prk_error error;
    prk_tableau *tableau = NULL;
    prk_polynomials *polynomials = NULL;
    if (prk_tableau_open(&tableau, "os1", NULL, &error) == PRK_OK &&
        prk_poly(&polynomials, tableau, NULL, &error) == PRK_OK) {
        const prk_polynomial *d = prk_polynomials_d(polynomials, 1, 1);
        const prk_term *term;
        for (size_t i = 0; (term = prk_polynomial_term(d, i)); i++) {
            printf("%s", term->coefficient);
            for (int n = 0; n < term->length; n++)
                printf(" Z_%d", term->word[n]);
            printf("\n");
        }
    } else {
        puts(error.message);
    }
    prk_polynomials_free(polynomials);
    prk_tableau_free(tableau);
    return error.status != PRK_OK;
}
