// Finds a box by bisection on its height, and then by a tree of widths: log n steps for each.
#include "skyline/supply.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

bool supply_init(Supply *supply, Boxes *boxes) {
    *supply = (Supply){.boxes = boxes, .leaves = 1};
    boxes->references++;
    while (supply->leaves < boxes->tallest.count) supply->leaves *= 2;
    supply->copies = calloc((size_t)boxes->kinds.count + 1, sizeof *supply->copies);
    supply->narrowest = malloc(2 * (size_t)supply->leaves * sizeof *supply->narrowest);
    if (!supply->copies || !supply->narrowest) return false;
    for (int node = 0; node < 2 * supply->leaves; node++) supply->narrowest[node] = INFINITY;
    return true;
}

void supply_destroy(Supply *supply) {
    boxes_release(supply->boxes);
    free(supply->copies);
    free(supply->narrowest);
    *supply = (Supply){0};
}

void supply_assign(Supply *supply, const Supply *source) {
    memcpy(supply->copies, source->copies, (size_t)source->boxes->kinds.count * sizeof(int));
    memcpy(supply->narrowest, source->narrowest, 2 * (size_t)source->leaves * sizeof(double));
}

static void set_leaf(Supply *supply, int rank, double width) {
    double *tree = supply->narrowest;
    for (int node = supply->leaves + rank; node >= 1 && tree[node] != width; node /= 2) {
        tree[node] = width;
        if (tree[node ^ 1] < width) width = tree[node ^ 1];
    }
}

void supply_set(Supply *supply, int kind, int copies) {
    bool had_any = supply->copies[kind] > 0;
    supply->copies[kind] = copies;
    if (had_any == (copies > 0)) return;
    const BoxedKind *turns = &supply->boxes->kinds.items[kind];
    for (int turn = turns->first; turn < turns->first + turns->count; turn++) {
        const TurnedBox *box = &supply->boxes->turns.items[turn];
        if (box->rank >= 0) set_leaf(supply, box->rank, had_any ? (double)INFINITY : box->width);
    }
}

int supply_next(const Supply *supply, int rank, double width) {
    if (rank >= supply->leaves) return -1;
    const double *tree = supply->narrowest;
    int node = supply->leaves + rank;
    while (!(tree[node] < width)) {
        while (node % 2 == 1) node /= 2;
        if (node == 0) return -1;
        node++;
    }
    while (node < supply->leaves) node = tree[node + node] < width ? 2 * node : 2 * node + 1;
    return node - supply->leaves;
}

int supply_tallest(const Supply *supply, double width, double height) {
    const Boxes *boxes = supply->boxes;
    int low = 0, high = boxes->tallest.count;
    while (low < high) {
        int middle = (low + high) / 2;
        if (boxes->turns.items[boxes->tallest.items[middle]].height > height) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return supply_next(supply, low, width);
}
