// No-fit polygons of convex parts, and those near a box of positions. Built once for each code
// path.
#pragma once

#include <math.h>

#include "nest/probe.h"
#include "support/quads.h"

static inline double spacing_from(const Nest *nest, int item) {
    return nest_is_defect(nest, item) ? nest->clearance : nest->gap;
}

static inline uint64_t pair_key(uint64_t fixed, uint64_t moving) {
    return hash_mix(fixed * 0x9e3779b97f4a7c15U + moving) | UINT64_C(1) << 63;
}

// For each edge of one part: the distance along its normal at which the other part just clears it.
static inline void find_reaches(double *reaches, const Body *own, Convex a, const Body *other,
                                Convex b, double spacing) {
    const RealPoint *corners = other->corners + b.first_corner;
    for (int i = 0; i < a.edge_count; i += 4) {
        Quad x = *(const Quad *)(own->normal_x + a.first_edge + i);
        Quad y = *(const Quad *)(own->normal_y + a.first_edge + i);
        Quad least = quad_of(INFINITY);
        for (int j = 0; j < b.corner_count; j++) {
            least = quad_min(least, x * corners[j].x + y * corners[j].y);
        }
        *(Quad *)(reaches + i) = *(const Quad *)(own->reach + a.first_edge + i) + spacing - least;
    }
}

// Two parts, by their bodies and indexes.
typedef struct Pair {
    const Body *fixed, *moving;
    int a, b;
    double spacing;
} Pair;

// The no-fit polygon: reaches along the fixed part's normals, then against the moving part's.
static inline void find_nofit(double *reaches, Pair pair) {
    Convex a = pair.fixed->form->parts[pair.a], b = pair.moving->form->parts[pair.b];
    find_reaches(reaches, pair.fixed, a, pair.moving, b, pair.spacing);
    find_reaches(reaches + a.edge_count, pair.moving, b, pair.fixed, a, pair.spacing);
}

// Small parts are quicker to work out than to look up.
static inline const double *nofit_of(Nest *nest, Pair pair, double *scratch) {
    int a = pair.fixed->form->parts[pair.a].edge_count,
        b = pair.moving->form->parts[pair.b].edge_count;
    double *reaches = scratch;
    if (a * b > 32) {
        uint64_t key =
            pair_key(pair.fixed->id + (uint64_t)pair.a, pair.moving->id + (uint64_t)pair.b);
        reaches = cache_find(&nest->reaches, key);
        if (reaches) return reaches;
        reaches = cache_add(&nest->reaches, key, (size_t)(a + b) * sizeof *reaches);
    }
    find_nofit(reaches, pair);
    return reaches;
}

// The depths at a box's centre of one part's edges, and the least of each within the box.
// Returns the least of their greatest.
static inline Quad side_depths(double *depths, double *lowest, const double *reaches,
                               const Body *body, Convex part, RealPoint offset, RealPoint half) {
    Quad upper = quad_of(INFINITY);
    for (int i = 0; i < part.edge_count; i += 4) {
        Quad x = *(const Quad *)(body->normal_x + part.first_edge + i);
        Quad y = *(const Quad *)(body->normal_y + part.first_edge + i);
        Quad depth = *(const Quad *)(reaches + i) - (x * offset.x + y * offset.y);
        Quad radius = quad_abs(x) * half.x + quad_abs(y) * half.y;
        *(Quad *)(depths + i) = depth;
        *(Quad *)(lowest + i) = depth - radius;
        upper = quad_min(upper, depth + radius);
    }
    return upper;
}

static inline void add_lines(Nest *nest, const double *depths, const double *lowest,
                             const Body *body, Convex part, double sign, double upper) {
    Line *next = nest->lines.items + nest->lines.count;
    for (int i = 0; i < part.edge_count; i++) {
        int edge = part.first_edge + i;
        *next = (Line){sign * body->normal_x[edge], sign * body->normal_y[edge], depths[i]};
        next += lowest[i] <= upper;
    }
    nest->lines.count = (int)(next - nest->lines.items);
}

// Adds a pair's zone, with the edges that can be the nearest, unless the box lies outside it.
static inline void add_zone(Nest *nest, Pair pair, int item, RealPoint offset, RealPoint half) {
    double scratch[2 * BODY_MAX_EDGES], depths[2 * BODY_MAX_EDGES], lowest[2 * BODY_MAX_EDGES];
    Convex a = pair.fixed->form->parts[pair.a], b = pair.moving->form->parts[pair.b];
    const double *reaches = nofit_of(nest, pair, scratch);
    int count = a.edge_count;
    double upper =
        quad_least(quad_min(side_depths(depths, lowest, reaches, pair.fixed, a, offset, half),
                            side_depths(depths + count, lowest + count, reaches + count,
                                        pair.moving, b, (RealPoint){-offset.x, -offset.y}, half)));
    nest->work += count + b.edge_count;
    if (upper <= nest->tolerance / 2) return;
    nest->failed |= !ARRAY_RESERVE(nest->lines, nest->lines.count + 2 * BODY_MAX_EDGES + 1) ||
                    !ARRAY_RESERVE(nest->zones, nest->zones.count + 1);
    if (nest->failed) return;
    int first = nest->lines.count;
    add_lines(nest, depths, lowest, pair.fixed, a, 1, upper);
    add_lines(nest, depths + count, lowest + count, pair.moving, b, -1, upper);
    double weight = nest->weights[item] * pair.moving->form->bulk * pair.fixed->form->bulk;
    ARRAY_PUSH(nest->zones,
               (Zone){first, nest->lines.count - first, item, least_of(a.size, b.size), weight});
}

static inline RealPoint centre_of(Bounds box) {
    return (RealPoint){(box.left + box.right) / 2, (box.bottom + box.top) / 2};
}

static inline RealPoint half_of(Bounds box) {
    return (RealPoint){(box.right - box.left) / 2, (box.top - box.bottom) / 2};
}

// Adds an obstacle's zones, for a box of offsets from it.
static void add_zones(Nest *nest, Pair pair, int obstacle, Bounds offsets) {
    RealPoint offset = centre_of(offsets), half = half_of(offsets);
    for (pair.b = 0; pair.b < pair.moving->form->part_count; pair.b++) {
        Bounds swept = bounds_swept(pair.moving->boxes[pair.b], offsets, pair.spacing);
        if (!bounds_meet(swept, pair.fixed->cover)) continue;
        for (pair.a = 0; pair.a < pair.fixed->form->part_count; pair.a++) {
            if (bounds_meet(swept, pair.fixed->boxes[pair.a]))
                add_zone(nest, pair, obstacle, offset, half);
        }
    }
}

static inline Bounds offsets_from(const Probe *probe, RealPoint at) {
    return bounds_moved(probe->box, (RealPoint){-at.x, -at.y});
}

static inline bool is_near(Pair pair, Bounds offsets) {
    return bounds_meet(bounds_swept(pair.moving->cover, offsets, pair.spacing), pair.fixed->cover);
}

static void add_image_zones(Nest *nest, const Probe *probe, int item) {
    const NestSheet *sheet = &nest->sheets.items[probe->sheet];
    for (int i = 0; i < sheet->repeats.count; i++) {
        Placing image = nest_image(nest, nest->items.items[item].placing, sheet->repeats.items[i]);
        Pair pair = {&nest->poses.items[image.pose], probe->body, 0, 0, nest->gap};
        Bounds offsets = offsets_from(probe, image.at);
        if (is_near(pair, offsets)) add_zones(nest, pair, item, offsets);
    }
}

// A piece's own images move with it. A turned one comes closer twice as fast as a fixed piece does,
// and a shifted one not at all.
static void add_own_zones(Nest *nest, const Probe *probe) {
    const NestSheet *sheet = &nest->sheets.items[probe->sheet];
    Placing at_origin = {.sheet = probe->sheet, .pose = (int)(probe->body - nest->poses.items)};
    for (int i = 0; i < sheet->repeats.count; i++) {
        Placing image = nest_image(nest, at_origin, sheet->repeats.items[i]);
        Pair pair = {&nest->poses.items[image.pose], probe->body, 0, 0, nest->gap};
        double speed = sheet->repeats.items[i].is_turned ? 2 : 0;
        Bounds box = probe->box;
        Bounds offsets = {speed * box.left, speed * box.bottom, speed * box.right, speed * box.top};
        offsets = bounds_moved(offsets, (RealPoint){-image.at.x, -image.at.y});
        int line = nest->lines.count;
        if (is_near(pair, offsets)) add_zones(nest, pair, probe->item, offsets);
        for (; line < nest->lines.count; line++) {
            nest->lines.items[line].x *= speed;
            nest->lines.items[line].y *= speed;
        }
    }
}

// Lists the zones that reach into the probe's box.
static void gather(Nest *nest, const Probe *probe) {
    const NestSheet *sheet = &nest->sheets.items[probe->sheet];
    Bounds swept = bounds_swept(probe->body->cover, probe->box, 0);
    bool repeats = sheet->repeats.count > 0;
    nest->lines.count = nest->zones.count = 0;
    nest->work += sheet->members.count * (1 + 4 * sheet->repeats.count) / 4 + 16;
    for (const Member *member = sheet->members.items, *end = member + sheet->members.count;
         member < end; member++) {
        if (bounds_meet(swept, member->cover) && member->item != probe->item) {
            const Item *item = &nest->items.items[member->item];
            Pair pair = {nest_body(nest, item), probe->body, 0, 0,
                         spacing_from(nest, member->item)};
            add_zones(nest, pair, member->item, offsets_from(probe, item->placing.at));
        }
        if (repeats && member->item != probe->item) add_image_zones(nest, probe, member->item);
    }
    if (repeats && probe->item != LOOSE) add_own_zones(nest, probe);
}
