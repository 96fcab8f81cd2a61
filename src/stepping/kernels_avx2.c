#include "stepping/kernels.h"

#ifdef HAS_X86_KERNELS
#include <immintrin.h>

#define LANES 4
#define TARGET __attribute__((target("avx2,fma")))
#define FMA _mm256_fmadd_pd
#define SLIDE(a, b) _mm256_shuffle_pd(a, _mm256_permute2f128_pd(a, b, 0x21), 5)
#define KERNELS AVX2_KERNELS
#define KERNELS_NAME "avx2"
#include "stepping/kernels_body.h"
#endif
