// Processor detection.
#include "support/cpu.h"

#include <math.h>
#include <sched.h>
#include <stdlib.h>
#include <string.h>

#include "support/quota.h"

static bool decided, use_avx2;

int cpu_cores(const char *root) {
    cpu_set_t allowed;
    int cores = sched_getaffinity(0, sizeof allowed, &allowed) == 0 ? CPU_COUNT(&allowed) : 1;
    return (int)fmin(cores, ceil(quota_cores(root)));
}

void cpu_allow_avx2(bool allowed) {
#if CPU_MAY_HAVE_AVX2
    use_avx2 = allowed && __builtin_cpu_supports("avx2");
#else
    (void)allowed;
#endif
    decided = true;
}

bool cpu_uses_avx2(void) {
    if (!decided) {
        const char *scalar = getenv("OFFCUT_SCALAR");
        cpu_allow_avx2(!scalar || strcmp(scalar, "1") != 0);
    }
    return use_avx2;
}
