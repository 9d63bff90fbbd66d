// Builds a body's halo.
#include "nest/halo.h"

#include <math.h>
#include <stdlib.h>

// In cells: between points along the outline, and the least and most from it.
static const double STEP = 1.3, NEAREST = 0.45, FURTHEST = 3;

static bool is_inside(const Body *body, RealPoint point) {
    for (int i = 0; i < body->form->part_count; i++) {
        if (!bounds_meet(body->boxes[i], bounds_at(point))) continue;
        Convex part = body->form->parts[i];
        int edge = part.first_edge, end = edge + part.edge_count;
        while (edge < end &&
               body->normal_x[edge] * point.x + body->normal_y[edge] * point.y <= body->reach[edge])
            edge++;
        if (edge == end) return true;
    }
    return false;
}

static void draw_inside(Halo *halo, const Body *body) {
    Bounds cover = body->cover;
    halo->scale =
        (RealPoint){HALO_SIDE / (cover.right - cover.left), HALO_SIDE / (cover.top - cover.bottom)};
    for (int row = 0; row < HALO_SIDE; row++) {
        uint32_t bits = 0;
        for (int column = 0; column < HALO_SIDE; column++) {
            RealPoint centre = {cover.left + (column + 0.5) / halo->scale.x,
                                cover.bottom + (row + 0.5) / halo->scale.y};
            bits |= (uint32_t)is_inside(body, centre) << column;
        }
        halo->rows[row] = (int32_t)bits;
    }
}

// Leaves out a point of an edge between two parts, and one that the body itself covers.
static void add_point(Halo *halo, const Body *body, RealPoint on, RealPoint out) {
    RealPoint beside = {on.x + out.x / 1024, on.y + out.y / 1024};
    RealPoint point = {on.x + out.x, on.y + out.y};
    if (halo->count == HALO_MAX_POINTS || is_inside(body, beside) || is_inside(body, point)) return;
    halo->x[halo->count] = (float)point.x;
    halo->y[halo->count++] = (float)point.y;
}

// The golden ratio spreads the points' distances evenly along any stretch of the outline.
static void add_points(Halo *halo, const Body *body, double gap, double cell) {
    double along = 0, spread = 0;
    for (int i = 0; i < body->form->part_count; i++) {
        Convex part = body->form->parts[i];
        const RealPoint *corners = body->corners + part.first_corner;
        for (int corner = 0; corner < part.corner_count; corner++) {
            RealPoint from = corners[corner], to = corners[(corner + 1) % part.corner_count];
            double length = hypot(to.x - from.x, to.y - from.y);
            while (along < length) {
                RealPoint unit = {(to.x - from.x) / length, (to.y - from.y) / length};
                double distance = gap + cell * (NEAREST + (FURTHEST - NEAREST) * spread);
                add_point(halo, body, (RealPoint){from.x + unit.x * along, from.y + unit.y * along},
                          (RealPoint){unit.y * distance, -unit.x * distance});
                spread = fmod(spread + 0.618, 1);
                along += halo->step;
            }
            along -= length;
        }
    }
}

Halo *halo_new(const Body *body, double gap, double cell) {
    Halo *halo = calloc(1, sizeof *halo);
    if (!halo) return NULL;
    halo->step = fmax(STEP * cell, body->form->perimeter / (0.8 * HALO_MAX_POINTS));
    halo->reach = gap + FURTHEST * cell;
    for (int i = 0; i < HALO_MAX_POINTS; i++) halo->y[i] = -INFINITY;
    draw_inside(halo, body);
    add_points(halo, body, gap, cell);
    return halo;
}
