// Turns an arc of an ellipse into corners: those of its chords, or on its outer side its tangents.
#pragma once

#include "geometry/bezier.h"

typedef struct Arc {
    RealPoint centre, start, quarter; // the last is where it would be after a quarter turn
    double sweep;                     // radians, from 0 to a whole turn
} Arc;

// Adds the corners after the arc's start, in order.
void arc_flatten(const Arc *arc, const Flattening *flattening);
