/* The portable kernels again, for an x86 that has the instruction for fma. */
#include "stepping/kernels.h"

#ifdef HAS_X86_KERNELS
#include <immintrin.h>

#define LANES 2
#define TARGET __attribute__((target("fma")))
#define FMA _mm_fmadd_pd
#define SLIDE(a, b) _mm_shuffle_pd(a, b, 1)
#define KERNELS PORTABLE_FMA_KERNELS
#define KERNELS_NAME "portable"
#include "stepping/kernels_body.h"
#include "stepping/soft_fma.h"
#endif
