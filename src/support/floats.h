// Eight floats with C's own operators, for code that is built twice, as in quads.h.
#pragma once

#include "support/quads.h"

typedef float Floats __attribute__((vector_size(32), aligned(4), may_alias));

static inline Floats floats_of(float value) {
    return (Floats){value, value, value, value, value, value, value, value};
}

#ifdef __AVX2__
static inline Floats floats_min(Floats a, Floats b) {
    return _mm256_min_ps(a, b);
}

static inline Floats floats_max(Floats a, Floats b) {
    return _mm256_max_ps(a, b);
}

static inline Floats floats_root(Floats floats) {
    return _mm256_sqrt_ps(floats);
}
#else
static inline Floats floats_select(Octet mask, Floats yes, Floats no) {
    return (Floats)((mask & (Octet)yes) | (~mask & (Octet)no));
}

static inline Floats floats_min(Floats a, Floats b) {
    return floats_select(a < b, a, b);
}

static inline Floats floats_max(Floats a, Floats b) {
    return floats_select(a > b, a, b);
}

static inline Floats floats_root(Floats floats) {
    for (int lane = 0; lane < 8; lane++) floats[lane] = sqrtf(floats[lane]);
    return floats;
}
#endif

static inline float floats_least(Floats floats) {
    floats = floats_min(floats, __builtin_shufflevector(floats, floats, 4, 5, 6, 7, 0, 1, 2, 3));
    floats = floats_min(floats, __builtin_shufflevector(floats, floats, 2, 3, 0, 1, 6, 7, 4, 5));
    return floats[0] < floats[1] ? floats[0] : floats[1];
}
