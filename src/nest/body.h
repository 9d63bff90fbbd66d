// A body: a piece at one angle, covered by convex parts, with its origin near its middle.
//
// Two parts overlap unless an edge of one separates them, so the no-fit polygon of two parts has
// their own edges' normals, and that of two bodies is the union of their parts'.
#pragma once

#include "geometry/shape.h"

enum { BODY_MAX_CORNERS = 48, BODY_MAX_EDGES = 64 }; // of one part

typedef struct Bounds {
    double left, bottom, right, top;
} Bounds;

typedef struct Convex {
    int first_edge, edge_count; // a multiple of four; the last edge may be repeated
    int first_corner, corner_count;
    double size; // the root of its area
} Convex;

// What a piece's bodies share, as it lies in the job.
typedef struct Form {
    int part_count, edge_count, corner_count, hull_count, outline_count;
    Convex *parts;
    RealPoint *normals, *corners;
    RealPoint *hull;        // of the true outline, which alone must stay on the sheet
    RealPoint *outline;     // counter-clockwise; only where the parts are exactly the piece
    double area, perimeter; // of the true piece; the caller sets them
    double bulk;            // the fourth root of the hull's area
} Form;

typedef struct Turn {
    double degrees;
    bool mirrored;
} Turn;

typedef struct Body {
    const Form *form;
    Turn turn;
    uint64_t id;       // its parts are id, id + 1, ...; no other body ever has those
    uint64_t opposite; // the id of the pose that is half a turn from it, or 0
    int image;         // in a nest that repeats: the pose that has its shape after half a turn
    Bounds box;        // of the hull
    Bounds cover;      // of the parts
    double *normal_x, *normal_y, *reach; // a part is where normal . point < reach for all its edges
    RealPoint *corners;
    Bounds *boxes;
} Body;

// `parts` and `hull` run counter-clockwise; `outline` may have no ring. With `bevelled`, sharp
// corners get further edges, so that a gap around them is nearly round. False without memory.
bool form_init(Form *form, Rings parts, Rings hull, Rings outline, bool bevelled);
void form_destroy(Form *form);

// Makes a body of a form, or turns it anew. A zeroed Body is ready for that, or to be destroyed.
// `ids` counts those given out. False when memory runs out.
bool body_turn(Body *body, const Form *form, Turn turn, uint64_t *ids);
void body_destroy(Body *body);

// The cosine and sine; exact for quarter turns.
RealPoint turn_direction(Turn turn);

static inline RealPoint turned(RealPoint point, RealPoint direction, bool mirrored) {
    double x = mirrored ? -point.x : point.x;
    return (RealPoint){x * direction.x - point.y * direction.y,
                       x * direction.y + point.y * direction.x};
}

static inline Bounds bounds_moved(Bounds box, RealPoint by) {
    return (Bounds){box.left + by.x, box.bottom + by.y, box.right + by.x, box.top + by.y};
}

// The box that `box` sweeps as its origin ranges over `range`, grown by a margin.
static inline Bounds bounds_swept(Bounds box, Bounds range, double margin) {
    return (Bounds){box.left + range.left - margin, box.bottom + range.bottom - margin,
                    box.right + range.right + margin, box.top + range.top + margin};
}

static inline bool bounds_meet(Bounds a, Bounds b) {
    return (a.left < b.right) & (b.left < a.right) & (a.bottom < b.top) & (b.bottom < a.top);
}

static inline Bounds bounds_at(RealPoint point) {
    return (Bounds){point.x, point.y, point.x, point.y};
}

static inline double least_of(double a, double b) {
    return a < b ? a : b;
}

static inline double most_of(double a, double b) {
    return a > b ? a : b;
}

static inline Bounds bounds_united(Bounds a, Bounds b) {
    return (Bounds){least_of(a.left, b.left), least_of(a.bottom, b.bottom),
                    most_of(a.right, b.right), most_of(a.top, b.top)};
}

static inline RealPoint clamped_to(RealPoint point, Bounds box) {
    return (RealPoint){most_of(box.left, least_of(point.x, box.right)),
                       most_of(box.bottom, least_of(point.y, box.top))};
}

// The part of `box` within `limits`; a side or a corner of those, if it lies outside.
static inline Bounds bounds_within(Bounds box, Bounds limits) {
    RealPoint low = clamped_to((RealPoint){box.left, box.bottom}, limits);
    RealPoint high = clamped_to((RealPoint){box.right, box.top}, limits);
    return (Bounds){low.x, low.y, high.x, high.y};
}
