// The nest's hot loops on the portable path, and the choice of a path.
#include "nest/exposure.h"
#include "nest/field.h"
#include "nest/zoom.h"
#include "support/cpu.h"

const Prober PORTABLE_PROBER = {search, zoom, overlaps, is_corner, scan_field, exposure};

const Prober *prober(void) {
#if CPU_MAY_HAVE_AVX2
    if (cpu_uses_avx2()) return &AVX2_PROBER;
#endif
    return &PORTABLE_PROBER;
}
