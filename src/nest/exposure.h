// How much of a piece's outline faces empty space. Built once for each code path.
//
// Overlap alone does not tell a snug place from one that wastes the room around it. Counting this
// too, like a surface tension, gathers the free space into holes that other pieces can use.
#pragma once

#include "nest/probe.h"
#include "support/floats.h"

static inline const Halo *halo_of(Nest *nest, int pose) {
    if (!nest->halos[pose])
        nest->halos[pose] = halo_new(&nest->poses.items[pose], nest->gap, nest->cell);
    nest->failed |= !nest->halos[pose];
    return nest->halos[pose];
}

// A halo at a position, and which of its points something covers.
typedef struct Surroundings {
    const Halo *halo;
    RealPoint at;
    int octets;
    Octet covered[HALO_MAX_POINTS / 8];
} Surroundings;

// A wall counts as a neighbour at the distance of the gap.
static inline void cover_by_walls(const Nest *nest, Surroundings *own, const NestSheet *sheet) {
    double inset = nest->margin - nest->gap;
    Bounds walls = {inset, inset, sheet->length - inset,
                    nest->stock.items[sheet->stock].height - inset};
    if (sheet->repeats.count > 0) walls.right = INFINITY;
    if (sheet->repeats.count > 1) walls.left = -INFINITY;
    walls = bounds_moved(walls, (RealPoint){-own->at.x, -own->at.y});
    for (int i = 0; i < own->octets; i++) {
        Floats x = ((const Floats *)own->halo->x)[i], y = ((const Floats *)own->halo->y)[i];
        own->covered[i] = (x < (float)walls.left) | (y < (float)walls.bottom) |
                          (x > (float)walls.right) | (y > (float)walls.top);
    }
}

static inline void cover_by(Nest *nest, Surroundings *own, Placing other) {
    const Halo *picture = halo_of(nest, other.pose);
    if (!picture) return;
    Bounds cover = nest->poses.items[other.pose].cover;
    float left = (float)(own->at.x - other.at.x - cover.left);
    float bottom = (float)(own->at.y - other.at.y - cover.bottom);
    for (int i = 0; i < own->octets; i++) {
        Floats x = (((const Floats *)own->halo->x)[i] + left) * (float)picture->scale.x;
        Floats y = (((const Floats *)own->halo->y)[i] + bottom) * (float)picture->scale.y;
        Octet is_within = (floats_min(x, y) >= 0) & (floats_max(x, y) < (float)HALO_SIDE);
        Octet columns = __builtin_convertvector((Floats)(is_within & (Octet)x), Octet);
        Octet rows = __builtin_convertvector((Floats)(is_within & (Octet)y), Octet), bits = {0};
        for (int lane = 0; lane < 8; lane++) bits[lane] = picture->rows[rows[lane]];
        own->covered[i] |= is_within & -(bits >> columns & 1);
    }
    nest->work += (int64_t)8 * own->octets;
}

static double exposure(Nest *nest, int item, Placing placing) {
    const NestSheet *sheet = &nest->sheets.items[placing.sheet];
    Surroundings own;
    own.halo = halo_of(nest, placing.pose);
    if (!own.halo) return 0;
    own.at = placing.at;
    own.octets = (own.halo->count + 7) / 8;
    cover_by_walls(nest, &own, sheet);
    Bounds swept =
        bounds_swept(nest->poses.items[placing.pose].cover, bounds_at(own.at), own.halo->reach);
    for (const Member *member = sheet->members.items, *end = member + sheet->members.count;
         member < end; member++) {
        if (member->item == item) continue;
        const Placing *other = &nest->items.items[member->item].placing;
        if (bounds_meet(swept, member->cover)) cover_by(nest, &own, *other);
        for (int i = 0; i < sheet->repeats.count; i++) {
            Placing image = nest_image(nest, *other, sheet->repeats.items[i]);
            if (bounds_meet(swept, bounds_moved(nest->poses.items[image.pose].cover, image.at)))
                cover_by(nest, &own, image);
        }
    }
    nest->work += sheet->members.count * (1 + 4 * sheet->repeats.count) / 4;
    int open = 0;
    for (int i = 0; i < own.octets; i++) open += __builtin_popcount(octet_bits(~own.covered[i]));
    return open * own.halo->step;
}
