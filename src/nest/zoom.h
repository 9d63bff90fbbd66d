// The quick search within a box. Built once for each code path.
//
// It bounds the cost from below on a grid of eight by eight patches, all at once, and closes in on
// the most promising. Only the last small box is searched exactly, so the best position may be
// missed; but one that is found lies exactly against its neighbours.
#pragma once

#include "nest/descent.h"
#include "support/floats.h"

enum { GRID = 8, LEVELS = 2 };

// A patch's radius, as a share of its side: less than to its corners, as those are seldom best.
static const double RADIUS = 0.55;

// The share of a depth that counts even within a patch's radius. It breaks ties.
static const float LEAK = 0.01F;

// Adds a zone's depths, in cells and times its size, to each row of the grid over a box.
static inline void add_depths(const Nest *nest, const Zone *zone, Bounds box, Floats *sums) {
    double per_cell = 1 / nest->cell;
    RealPoint step = {(box.right - box.left) / GRID, (box.top - box.bottom) / GRID};
    RealPoint first = {box.left + step.x / 2, box.bottom + step.y / 2};
    Floats depths[GRID];
    for (int row = 0; row < GRID; row++) depths[row] = floats_of(INFINITY);
    for (const Line *line = nest->lines.items + zone->first, *last = line + zone->count;
         line < last; line++) {
        Floats depth = (float)(depth_at(*line, first) * per_cell) -
                       (Floats){0, 1, 2, 3, 4, 5, 6, 7} * (float)(line->x * (step.x * per_cell));
        Floats rise = floats_of((float)(line->y * (step.y * per_cell)));
#pragma GCC unroll 8
        for (int row = 0; row < GRID; row++, depth -= rise)
            depths[row] = floats_min(depths[row], depth);
    }
    float radius = (float)(RADIUS * most_of(step.x, step.y) * per_cell);
    float size = (float)(zone->size * per_cell);
#pragma GCC unroll 8
    for (int row = 0; row < GRID; row++) {
        Floats least = floats_max(depths[row] - radius, depths[row] * LEAK);
        sums[row] += floats_max(least, floats_of(0)) * size;
    }
}

// Shrinks a patch's box to its most promising part. False if none of it is likely to win.
static bool close_in(Nest *nest, const Probe *probe, Patch *patch) {
    Floats costs[GRID] = {0}, sums[GRID] = {0};
    Bounds box = patch->box;
    const Zone *end = nest->zones.items + patch->end;
    for (const Zone *zone = nest->zones.items + patch->first; zone < end; zone++) {
        add_depths(nest, zone, box, sums);
        nest->work += 4 * zone->count + 16;
        if (!ends_obstacle(zone, end)) continue;
        double share = zone->weight * nest->cell / probe->cost;
#pragma GCC unroll 8
        for (int row = 0; row < GRID; row++) {
            costs[row] += floats_root(sums[row]) * (float)least_of(share, 1e20);
            sums[row] = floats_of(0);
        }
    }
    Floats lowest = costs[0];
    for (int row = 1; row < GRID; row++) lowest = floats_min(lowest, costs[row]);
    float least = floats_least(lowest);
    if (!(least < 1)) return false;
    uint64_t bits = 0;
    for (int row = 0; row < GRID; row++)
        bits |= (uint64_t)octet_bits(costs[row] == least) << GRID * row;
    int index = probe->pull.y > 0 ? __builtin_ctzll(bits) : 63 - __builtin_clzll(bits);
    int row = index / GRID, column = index % GRID;
    RealPoint step = {(box.right - box.left) / GRID, (box.top - box.bottom) / GRID};
    RealPoint at = {box.left + (column + 0.5) * step.x, box.bottom + (row + 0.5) * step.y};
    patch->box =
        bounds_within(bounds_swept(bounds_at(at), (Bounds){0}, most_of(step.x, step.y)), box);
    return true;
}

static void zoom(Nest *nest, Probe *probe) {
    RealPoint half = half_of(probe->box);
    gather(nest, probe);
    Patch whole = {{-half.x, -half.y, half.x, half.y}, 0, nest->zones.count}, part = whole;
    for (int level = 0; level < LEVELS; level++) {
        if (!close_in(nest, probe, &part)) return;
    }
    descend(nest, probe, whole, part.box, 1);
}
