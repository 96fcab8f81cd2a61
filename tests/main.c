#include "support.h"

int main(void)
{
    int failures = test_numbers() + test_trees() + test_order() + test_fixed_point() +
                   test_words() + test_norms() + test_stepping() + test_spelling() + test_api();
    prk_thread_cleanup();
    return failures != 0;
}
