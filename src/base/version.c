#include <prk/base.h>

const char *prk_version(void)
{
    return PRK_VERSION;
}
