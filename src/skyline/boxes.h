// The pieces of a job as boxes, one for each turn. A skyline shares them with its copies.
#pragma once

#include "geometry/shape.h"
#include "support/array.h"

typedef struct TurnedBox {
    int kind;
    int rank;             // its place in `tallest`; -1 if an earlier turn has the same size
    RealPoint corner;     // the lower left, from the piece's origin
    double width, height; // without the gap
} TurnedBox;

typedef struct BoxedKind {
    int first, count; // its turns
    double area;      // of the piece itself
} BoxedKind;

typedef struct Boxes {
    int references;
    double gap;       // between pieces
    double tolerance; // lengths that differ by less are equal, so pieces may overlap by as much
    ARRAY(BoxedKind) kinds;
    ARRAY(TurnedBox) turns;
    ARRAY(int) tallest; // the turns of distinct size: the tallest first, and of those the widest
} Boxes;

// These return NULL or false when memory runs out.
Boxes *boxes_new(double gap, double tolerance);
bool boxes_add_kind(Boxes *boxes, double area);

// Gives the latest kind a turn, which takes (1, 0) to `across` and (0, 1) to `up`.
bool boxes_add_turn(Boxes *boxes, const RealPoint *corners, int count, RealPoint across,
                    RealPoint up);

// Call it once, after the last turn.
bool boxes_sort(Boxes *boxes);

void boxes_release(Boxes *boxes);
