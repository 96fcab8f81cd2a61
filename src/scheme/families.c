#include "scheme/families.h"
#include "scheme/mri.h"

#include "scheme/runge_kutta.h"
#include "settings/claims.h"

extern const InfinitesimalFamily MIS;
extern const Family SHU_OSHER, TWO_N;
static const Family *const FAMILIES[] = {
    &RUNGE_KUTTA, &MRI_GARK.family, &MRI_SR.family, &MERK.family, &MIS.family, &SHU_OSHER, &TWO_N};

const Family *family_at(size_t index)
{
    return index < COUNT_OF(FAMILIES) ? FAMILIES[index] : NULL;
}

const char *family_name(size_t index)
{
    return family_at(index) ? family_at(index)->name : NULL;
}

const Family *family_named(Span name)
{
    Pool pool = {0};
    const char *wanted = standard_key(name, &pool);
    size_t index = 0;
    while (family_at(index) && !same(wanted, standard_key(span_of(family_name(index)), &pool)))
        index++;
    pool_clear(&pool);
    return family_at(index);
}
