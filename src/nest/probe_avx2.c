// The nest's hot loops, built with AVX2.
#include "nest/exposure.h"
#include "nest/field.h"
#include "nest/zoom.h"

const Prober AVX2_PROBER = {search, zoom, overlaps, is_corner, scan_field, exposure};
