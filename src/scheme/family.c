#include "scheme/family.h"

int family_kind(const Family *family, const char *name)
{
    for (int kind = 0; kind < MAX_ARRAY_KINDS && family->kinds[kind].name; kind++)
        if (same(family->kinds[kind].name, name))
            return kind;
    return -1;
}
