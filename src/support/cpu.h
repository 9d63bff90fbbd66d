// What the processor offers: cores and vector instructions.
#pragma once

#include <stdbool.h>

#if defined(__x86_64__)
#define CPU_MAY_HAVE_AVX2 1
#else
#define CPU_MAY_HAVE_AVX2 0
#endif

// The function NAME_avx2 or NAME_portable, whichever is in use.
#if CPU_MAY_HAVE_AVX2
#define CPU_DISPATCH(name) (cpu_uses_avx2() ? name##_avx2 : name##_portable)
#else
#define CPU_DISPATCH(name) name##_portable
#endif

// The cores that this process may run on, or its quota rounded up if that is less. `root` is as for
// quota_cores.
int cpu_cores(const char *root);

// Whether kernels take their AVX2 path: the processor has it, and it has not been switched off by
// cpu_allow_avx2 or by OFFCUT_SCALAR=1 in the environment.
bool cpu_uses_avx2(void);
void cpu_allow_avx2(bool allowed);
