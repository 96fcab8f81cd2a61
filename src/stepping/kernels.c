/* The portable kernels, and the choice among all of them. */
#include "stepping/kernels.h"
#include "stepping/soft_fma.h"

#ifdef HAS_X86_KERNELS
#define FMA soft_fma /* an x86 that has the instruction gets kernels_fma.c */
#elif defined(__aarch64__)
#include <arm_neon.h>
#define FMA(a, b, c) ((Lanes)vfmaq_f64((float64x2_t)(c), (float64x2_t)(a), (float64x2_t)(b)))
#else
#define FMA fma_by_lanes
#endif
#define LANES 2
#define TARGET
#define SLIDE(a, b) ((Lanes){(a)[1], (b)[0]})
#define KERNELS PORTABLE_KERNELS
#define KERNELS_NAME "portable"
#include "stepping/kernels_body.h"

const Kernels *choose_kernels(KernelChoice choice)
{
    bool any = choice == KERNELS_BEST;
#ifdef HAS_X86_KERNELS
    bool has_fma = __builtin_cpu_supports("fma");
    if ((any || choice == KERNELS_AVX512) && __builtin_cpu_supports("avx512f"))
        return &AVX512_KERNELS;
    if ((any || choice == KERNELS_AVX2) && has_fma && __builtin_cpu_supports("avx2"))
        return &AVX2_KERNELS;
    if ((any || choice == KERNELS_PORTABLE) && has_fma)
        return &PORTABLE_FMA_KERNELS;
#endif
    return any || choice == KERNELS_PORTABLE ? &PORTABLE_KERNELS : NULL;
}
