// What the searches for rectangles share.
#include "skyline/search.h"

#include <math.h>

static double shortest(const Search *search, Item item, int axis) {
    const Rectangle *kind = &search->decoder.kinds[item_kind(item)];
    return fmin(kind->size[0][axis], kind->size[1][axis]);
}

// Of one that may turn, the depth is its longer side and the span its shorter.
static double longest(const Search *search, Item item, int axis) {
    const Rectangle *kind = &search->decoder.kinds[item_kind(item)];
    return kind->area / shortest(search, item, !axis);
}

void search_sizes(const Search *search, const Item *items, int count, double *sizes) {
    int along = search->manner.is_upwards;
    double depths = 0, spans = 0;
    for (int i = 0; i < count; i++) {
        depths += longest(search, items[i], along);
        spans += shortest(search, items[i], !along);
    }
    for (int i = 0; i < count; i++) {
        double depth = longest(search, items[i], along), span = shortest(search, items[i], !along);
        sizes[i] =
            count * (search->lengthwise * depth / depths + (1 - search->lengthwise) * span / spans);
    }
}

void search_gather(const Search *search, Laid *all) {
    for (int sheet = 0; sheet <= search->sheet_count; sheet++) {
        const Load *load = sheet < search->sheet_count ? &search->sheets[sheet] : &search->loose;
        for (int i = 0; i < load->laid.count; i++) *all++ = load->laid.items[i];
    }
}
