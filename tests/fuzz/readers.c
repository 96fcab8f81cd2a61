/* A libFuzzer target for all the readers. What they accept must also survive being written and read
 * back, and being checked. The first line is the file's extension, such as f90. */
#include "scheme/runge_kutta.h"
#include "scheme/tableau.h"

#include <ctype.h>
#include <prk/prk.h>

enum { LONGEST_EXTENSION = 4 };

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

static void require(bool holds, const char *text, const prk_error *error)
{
    if (holds)
        return;
    (void)fprintf(stderr, "%s\n%s\n", error->message, text);
    abort();
}

static bool same_numbers(const Coefficients *first, const Coefficients *second)
{
    bool equal = first->parts == second->parts && first->stages == second->stages &&
                 first->embedded == second->embedded;
    for (size_t i = 0; equal && !ring_is(&first->ring, RING_FUNCTION) && i < entry_count(first);
         i++)
        equal = num_get_double(&first->ring, &first->values[i]) ==
                num_get_double(&second->ring, &second->values[i]);
    return equal;
}

static void read_back(const prk_tableau *tableau, const char *format)
{
    char *text;
    prk_tableau *copy;
    prk_error error;
    require(prk_tableau_convert(&text, tableau, format, NULL, &error) == PRK_OK, "", &error);
    prk_status status = prk_tableau_parse(&copy, text, strlen(text), "copy", NULL, &error);
    require(status == PRK_ERROR_LIMIT ||
                (status == PRK_OK && same_numbers(&tableau->written, &copy->written)),
            text, &error);
    prk_tableau_free(copy);
    prk_free(text);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{

    static const char *const formats[] = {"prk",    "json",  "latex", "csv",
                                          "python", "julia", "matlab"};
    prk_tableau *tableau;
    prk_verdict *verdict;
    prk_error error;
    char label[LONGEST_EXTENSION + sizeof "f."] = "f";
    size_t length = 0;
    while (length < size && length < LONGEST_EXTENSION && isalnum(data[length]))
        length++;
    if (length == size || data[length] != '\n')
        return 0;
    if (length > 0)
        label[1] = '.';
    memcpy(label + 2, data, length);
    if (prk_tableau_parse(&tableau, (const char *)data + length + 1, size - length - 1, label, NULL,
                          &error) != PRK_OK) {
        require(error.message[0] == 'f' && utf8_is_valid(error.message, strlen(error.message)), "",
                &error);
        return 0;
    }
    /* The other families are read back from the first two formats only. */
    read_back(tableau, formats[size % (is_runge_kutta(&tableau->written) ? COUNT_OF(formats) : 2)]);
    bool is_small = entry_count(&tableau->written) <= 50 &&
                    coefficients_bits(&tableau->written) < 200 && !tableau->field;
    if (is_small && prk_check(&verdict, tableau, NULL, NULL) == PRK_OK) {
        char *text;
        prk_verdict_write(&text, verdict, (prk_format)(size % PRK_FORMAT_CSV), NULL, NULL);
        prk_free(text);
        prk_verdict_free(verdict);
    }
    prk_tableau_free(tableau);
    return 0;
}
