#include "stepping/kernels.h"

#ifdef HAS_X86_KERNELS
#define LANES 4
#define TARGET __attribute__((target("avx2")))
#define KERNELS AVX2_KERNELS
#define KERNELS_NAME "avx2"
#include "stepping/kernels_body.h"
#endif
