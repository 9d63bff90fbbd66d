// The sweep of choose.h, eight rectangles at a time.
#include "skyline/choose.h"
#include "support/lanes.h"

static Lanes load(const int32_t *items) {
    return (Lanes)_mm256_loadu_si256((const __m256i *)items);
}

static int32_t greatest_of(Lanes lanes) {
    lanes = lanes_max(lanes, (Lanes)_mm256_permute2x128_si256((__m256i)lanes, (__m256i)lanes, 1));
    lanes = lanes_max(lanes, (Lanes)_mm256_shuffle_epi32((__m256i)lanes, 0x4e));
    return lanes_max(lanes, (Lanes)_mm256_shuffle_epi32((__m256i)lanes, 0xb1))[0];
}

int32_t choose_avx2(const Contenders *contenders, const Opening *opening) {
    Lanes best = lanes_of(0);
    for (int i = 0; i < contenders->count; i += CHOOSE_LANES) {
        Lanes span = load(contenders->span + i), depth = load(contenders->depth + i);
        Lanes is_flush =
            (depth == opening->depth) | (depth == opening->below) | (depth == opening->above);
        Lanes score = load(contenders->rank + i) + ((span == opening->span) & opening->filling) +
                      (is_flush & opening->flush);
        best = lanes_max(best, score | (span > opening->span) | (depth > opening->depth));
    }
    return greatest_of(best);
}
