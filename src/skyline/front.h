// How far along x a sheet is used up, at each height: a chain of steps from the bottom to the top.
#pragma once

#include "support/array.h"

typedef struct Step {
    double x, bottom, top; // x is NAN once it has left the chain
    int below, above;      // -1 at the sheet's edge
} Step;

// Where a step was when it last changed.
typedef struct StepMark {
    double level; // it grows with x
    double bottom;
    int step;
} StepMark;

// A zeroed Front has no steps. Neighbours are joined when their x is within the tolerance.
typedef struct Front {
    double tolerance;
    ARRAY(Step) steps;
    ARRAY(StepMark) marks; // a heap, leftmost and then lowest first; only its top must be current
} Front;

// Those that return false have run out of memory, and changed nothing.
bool front_reset(Front *front, double x, double bottom, double top, double tolerance);
bool front_assign(Front *front, const Front *source);
void front_destroy(Front *front);

// The leftmost step, and of those the lowest: the gap that is filled next. -1 if there is none.
static inline int front_gap(const Front *front) {
    return front->marks.count > 0 ? front->marks.items[0].step : -1;
}

// Moves the front out to x between two heights, which lie on the steps `first` and `last`.
bool front_advance(Front *front, int first, int last, double bottom, double top, double x);
