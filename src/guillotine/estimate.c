// Builds the estimators' menu and sends queries down the fastest code path.
#include "guillotine/estimate.h"

#include <stdlib.h>

#include "support/cpu.h"
#include "support/reciprocal.h"
#include "support/stop.h"

Menu *menu_create(const Piece *pieces, int kinds) {
    const size_t lane_bytes = ESTIMATE_LANES * sizeof(int32_t);
    Menu *menu = malloc(sizeof *menu);
    if (!menu) return NULL;
    *menu = (Menu){
        .items = malloc((size_t)kinds * sizeof(MenuItem)),
        .catalogue = malloc((size_t)kinds * sizeof(MenuItem)),
        .left = aligned_alloc(lane_bytes, (size_t)kinds * lane_bytes),
        .in_row = aligned_alloc(lane_bytes, (size_t)kinds * lane_bytes),
    };
    if (!menu->items || !menu->catalogue || !menu->left || !menu->in_row) {
        menu_destroy(menu);
        return NULL;
    }
    for (int i = 0; i < kinds; i++) {
        Size size = pieces[i].size;
        menu->catalogue[i] = (MenuItem){
            .size = size,
            .piece = i,
            .area = size_area(size),
            .profit = pieces[i].profit,
            .per_area = RECIPROCAL_BIAS / (float)size_area(size),
            .per_width = RECIPROCAL_BIAS / (float)size.width,
        };
    }
    return menu;
}

void menu_destroy(Menu *menu) {
    if (!menu) return;
    free(menu->items);
    free(menu->catalogue);
    free(menu->left);
    free(menu->in_row);
    free(menu);
}

void menu_fill(Menu *menu, const PlateJob *job, const int32_t *remaining, Order order,
               Size within) {
    const MenuItem *catalogue = menu->catalogue;
    MenuItem *next = menu->items;
    for (const int32_t *index = job->orders[order], *end = index + job->kinds; index < end;
         index++) {
        Size size = catalogue[*index].size;
        int32_t copies = remaining[*index];
        *next = catalogue[*index];
        next->copies = copies;
        // Kept by counting it: a branch here would be mispredicted half the time.
        next += (copies > 0) & (size.width <= within.width) & (size.height <= within.height);
    }
    menu->count = (int)(next - menu->items);
}

void menu_transpose(Menu *menu) {
    for (MenuItem *item = menu->items; item < menu->items + menu->count; item++) {
        item->size = (Size){item->size.height, item->size.width};
        item->per_width = RECIPROCAL_BIAS / (float)item->size.width;
    }
}

bool estimate_queries(const Menu *menu, bool narrow, Estimator estimator, Query *queries,
                      int count) {
    for (int first = 0; first < count; first += ESTIMATE_LANES) {
        if (stop_reason() != STOP_NONE) return false;
        int batch = count - first < ESTIMATE_LANES ? count - first : ESTIMATE_LANES;
#if CPU_MAY_HAVE_AVX2
        if (narrow && cpu_uses_avx2()) {
            estimate_avx2(menu, estimator, &queries[first], batch);
            continue;
        }
#endif
        for (int i = 0; i < batch; i++) estimate_scalar(menu, estimator, &queries[first + i]);
    }
    return stop_reason() == STOP_NONE;
}
