#include "stepping/kernels.h"

#ifdef HAS_X86_KERNELS
#define LANES 8
#define TARGET __attribute__((target("avx512f")))
#define KERNELS AVX512_KERNELS
#define KERNELS_NAME "avx512"
#include "stepping/kernels_body.h"
#endif
