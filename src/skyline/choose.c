// The sweep of choose.h, a rectangle at a time.
#include "skyline/choose.h"

int32_t choose_portable(const Contenders *contenders, const Opening *opening) {
    int32_t best = 0;
    for (int i = 0; i < contenders->count; i++) {
        int32_t span = contenders->span[i], depth = contenders->depth[i];
        if (span > opening->span || depth > opening->depth) continue;
        int32_t score = contenders->rank[i];
        if (span == opening->span) score += opening->filling;
        if (depth == opening->depth || depth == opening->below || depth == opening->above)
            score += opening->flush;
        if (score > best) best = score;
    }
    return best;
}
