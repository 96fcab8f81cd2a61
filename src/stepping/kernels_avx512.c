#include "stepping/kernels.h"

#ifdef HAS_X86_KERNELS
#include <immintrin.h>

#define LANES 8
#define TARGET __attribute__((target("avx512f")))
#define FMA _mm512_fmadd_pd
#define SLIDE(a, b) ((Lanes)_mm512_alignr_epi64((__m512i)(b), (__m512i)(a), 1))
#define KERNELS AVX512_KERNELS
#define KERNELS_NAME "avx512"
#include "stepping/kernels_body.h"
#endif
