// Measures the box of each turn, and puts the boxes in order of height.
#include "skyline/boxes.h"

#include <math.h>
#include <stdlib.h>

Boxes *boxes_new(double gap, double tolerance) {
    Boxes *boxes = malloc(sizeof *boxes);
    if (boxes) *boxes = (Boxes){.references = 1, .gap = gap, .tolerance = tolerance};
    return boxes;
}

bool boxes_add_kind(Boxes *boxes, double area) {
    if (!ARRAY_RESERVE(boxes->kinds, boxes->kinds.count + 1)) return false;
    ARRAY_PUSH(boxes->kinds, (BoxedKind){.first = boxes->turns.count, .area = area});
    return true;
}

static bool repeats_a_size(const Boxes *boxes, const BoxedKind *kind, const TurnedBox *box) {
    for (int turn = kind->first; turn < kind->first + kind->count; turn++) {
        const TurnedBox *other = &boxes->turns.items[turn];
        double difference = fabs(other->width - box->width) + fabs(other->height - box->height);
        if (other->rank >= 0 && difference <= boxes->tolerance) return true;
    }
    return false;
}

bool boxes_add_turn(Boxes *boxes, const RealPoint *corners, int count, RealPoint across,
                    RealPoint up) {
    if (!ARRAY_RESERVE(boxes->turns, boxes->turns.count + 1)) return false;
    if (!ARRAY_RESERVE(boxes->tallest, boxes->tallest.count + 1)) return false;
    RealPoint low = {INFINITY, INFINITY}, high = {-INFINITY, -INFINITY};
    for (int i = 0; i < count; i++) {
        double x = corners[i].x * across.x + corners[i].y * up.x;
        double y = corners[i].x * across.y + corners[i].y * up.y;
        low = (RealPoint){fmin(low.x, x), fmin(low.y, y)};
        high = (RealPoint){fmax(high.x, x), fmax(high.y, y)};
    }
    TurnedBox box = {boxes->kinds.count - 1, -1, low, high.x - low.x, high.y - low.y};
    BoxedKind *kind = &boxes->kinds.items[box.kind];
    if (!repeats_a_size(boxes, kind, &box)) {
        box.rank = boxes->tallest.count;
        ARRAY_PUSH(boxes->tallest, boxes->turns.count);
    }
    ARRAY_PUSH(boxes->turns, box);
    kind->count++;
    return true;
}

typedef struct Size {
    double width, height;
    int turn;
} Size;

static int tallest_first(const void *one, const void *other) {
    const Size *a = one, *b = other;
    if (a->height != b->height) return a->height > b->height ? -1 : 1;
    if (a->width != b->width) return a->width > b->width ? -1 : 1;
    return a->turn - b->turn;
}

bool boxes_sort(Boxes *boxes) {
    int count = boxes->tallest.count;
    Size *sizes = malloc((size_t)(count + 1) * sizeof *sizes);
    if (!sizes) return false;
    for (int rank = 0; rank < count; rank++) {
        int turn = boxes->tallest.items[rank];
        sizes[rank] = (Size){boxes->turns.items[turn].width, boxes->turns.items[turn].height, turn};
    }
    qsort(sizes, (size_t)count, sizeof *sizes, tallest_first);
    for (int rank = 0; rank < count; rank++) {
        boxes->tallest.items[rank] = sizes[rank].turn;
        boxes->turns.items[sizes[rank].turn].rank = rank;
    }
    free(sizes);
    return true;
}

void boxes_release(Boxes *boxes) {
    if (!boxes || --boxes->references > 0) return;
    free(boxes->kinds.items);
    free(boxes->turns.items);
    free(boxes->tallest.items);
    free(boxes);
}
