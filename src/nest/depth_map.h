// The overlap of two poses at every cell of offset, in sixteen levels. Built once for each code
// path. Depths are taken a little short, so that no gap that a piece would fit is hidden by
// rounding.
#pragma once

#include <string.h>

#include "nest/nofit.h"
#include "support/bytes.h"
#include "support/floats.h"

static const double SHORTFALL = 0.45; // cells

enum { TOP_LEVEL = 15 };

// A byte holds a cell of an even row in its low half, and the cell above in its high half.
typedef struct DepthMap {
    int left, bottom; // the offset, in cells, of its first
    int columns, rows;
    int stride;  // whole vectors
    double unit; // the overlap that a level stands for
    uint8_t cells[];
} DepthMap;

// The offsets, in whole cells, at which two boxes come within a distance.
static inline Box cells_between(const Nest *nest, Bounds fixed, Bounds moving, double spacing) {
    return (Box){(int)ceil((fixed.left - moving.right - spacing) / nest->cell),
                 (int)ceil((fixed.bottom - moving.top - spacing) / nest->cell),
                 (int)floor((fixed.right - moving.left + spacing) / nest->cell),
                 (int)floor((fixed.top - moving.bottom + spacing) / nest->cell)};
}

// Adds two parts' depths, in cells and times their size, to the floats of a map.
static void draw_pair(Nest *nest, const DepthMap *map, Pair pair) {
    double reaches[2 * BODY_MAX_EDGES];
    float x[2 * BODY_MAX_EDGES], y[2 * BODY_MAX_EDGES], reach[2 * BODY_MAX_EDGES];
    Convex a = pair.fixed->form->parts[pair.a], b = pair.moving->form->parts[pair.b];
    find_nofit(reaches, pair);
    int edges = a.edge_count + b.edge_count;
    for (int i = 0; i < edges; i++) {
        int edge = i < a.edge_count ? a.first_edge + i : b.first_edge + i - a.edge_count;
        x[i] =
            (float)(i < a.edge_count ? pair.fixed->normal_x[edge] : -pair.moving->normal_x[edge]);
        y[i] =
            (float)(i < a.edge_count ? pair.fixed->normal_y[edge] : -pair.moving->normal_y[edge]);
        reach[i] = (float)(reaches[i] / nest->cell - SHORTFALL);
    }
    Box box =
        cells_between(nest, pair.fixed->boxes[pair.a], pair.moving->boxes[pair.b], pair.spacing);
    float size = (float)(least_of(a.size, b.size) / nest->cell);
    for (int column = box.left; column <= box.right; column += 8) {
        Floats columns = (Floats){0, 1, 2, 3, 4, 5, 6, 7} + (float)column,
               along[2 * BODY_MAX_EDGES];
        for (int i = 0; i < edges; i++) along[i] = reach[i] - x[i] * columns;
        Octet is_inside = columns <= (float)box.right;
        for (int row = box.bottom; row <= box.top; row++) {
            Floats depths[2] = {(Floats){0} + INFINITY, (Floats){0} + INFINITY},
                   up = (Floats){0} + (float)row;
            for (int i = 0; i < edges; i += 4) {
                depths[0] = floats_min(
                    depths[0], floats_min(along[i] - y[i] * up, along[i + 1] - y[i + 1] * up));
                depths[1] = floats_min(depths[1], floats_min(along[i + 2] - y[i + 2] * up,
                                                             along[i + 3] - y[i + 3] * up));
            }
            Floats depth = floats_min(depths[0], depths[1]);
            float *cells =
                nest->depths + (ptrdiff_t)(row - map->bottom) * map->stride + column - map->left;
            *(Floats *)cells += (Floats)(is_inside & (depth > 0) & (Octet)depth) * size;
        }
    }
}

// Turning both poses by half a turn and exchanging them gives the same map.
static inline uint64_t map_key(const Body *fixed, const Body *moving) {
    bool is_exchanged = fixed->opposite && moving->opposite > fixed->id;
    return is_exchanged ? pair_key(moving->opposite, fixed->opposite)
                        : pair_key(fixed->id, moving->id);
}

static inline Octet levels_of(const float *depths, float scale) {
    Floats levels = floats_root(*(const Floats *)depths * scale) + 0.5F;
    return __builtin_convertvector(floats_min(levels, floats_of(TOP_LEVEL)), Octet);
}

// Stores the roots of the floats of a map, and returns what a level stands for.
static double store_levels(const Nest *nest, DepthMap *map) {
    typedef uint8_t Eight __attribute__((vector_size(8), aligned(1), may_alias));
    Floats most = floats_of(1e-20F);
    for (int i = 0; i < map->stride * map->rows; i += 8)
        most = floats_max(most, *(const Floats *)(nest->depths + i));
    float scale = (float)(TOP_LEVEL * TOP_LEVEL) / -floats_least(-most);
    for (ptrdiff_t row = 0; row < map->rows; row += 2) {
        const float *lower = nest->depths + row * map->stride, *upper = lower + map->stride;
        for (int i = 0; i < map->stride; i += 8) {
            Octet both = levels_of(lower + i, scale) | levels_of(upper + i, scale) << 4;
            *(Eight *)(map->cells + row / 2 * map->stride + i) =
                __builtin_convertvector(both, Eight);
        }
    }
    return nest->cell / sqrt((double)scale);
}

static const DepthMap *map_of(Nest *nest, uint64_t key, const Body *fixed, const Body *moving,
                              double spacing) {
    DepthMap *map = cache_find(&nest->maps, key);
    if (map) return map;
    Box box = cells_between(nest, fixed->cover, moving->cover, spacing);
    int columns = box.right - box.left + 1, rows = (box.top - box.bottom + 2) / 2 * 2;
    int stride = (columns + BYTE_LANES - 1) / BYTE_LANES * BYTE_LANES, cells = stride * rows;
    map = cache_add(&nest->maps, key, sizeof *map + (size_t)cells / 2);
    *map = (DepthMap){box.left, box.bottom, columns, rows, stride, 0};
    memset(nest->depths, 0, (size_t)(cells + 8) * sizeof(float));
    for (int a = 0; a < fixed->form->part_count; a++) {
        for (int b = 0; b < moving->form->part_count; b++) {
            draw_pair(nest, map, (Pair){fixed, moving, a, b, spacing});
        }
    }
    map->unit = store_levels(nest, map) * fixed->form->bulk * moving->form->bulk;
    return map;
}
