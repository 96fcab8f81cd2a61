/* The portable kernels, and the choice among all of them. */
#define LANES 2
#define TARGET
#define KERNELS PORTABLE_KERNELS
#define KERNELS_NAME "portable"
#include "stepping/kernels.h"
#include "stepping/kernels_body.h"

const Kernels *choose_kernels(KernelChoice choice)
{
#ifdef HAS_X86_KERNELS
    if ((choice == KERNELS_BEST || choice == KERNELS_AVX512) && __builtin_cpu_supports("avx512f"))
        return &AVX512_KERNELS;
    if ((choice == KERNELS_BEST || choice == KERNELS_AVX2) && __builtin_cpu_supports("avx2"))
        return &AVX2_KERNELS;
#endif
    return choice == KERNELS_BEST || choice == KERNELS_PORTABLE ? &PORTABLE_KERNELS : NULL;
}
