// Points just outside a body, and a coarse picture of its inside. One body's points on the others'
// pictures tell how snugly it lies among them.
#pragma once

#include <stdint.h>

#include "nest/body.h"

enum { HALO_MAX_POINTS = 128, HALO_SIDE = 32 };

typedef struct Halo {
    int count;
    double step;                                  // the length of outline that a point stands for
    double reach;                                 // no point is further from the body
    float x[HALO_MAX_POINTS], y[HALO_MAX_POINTS]; // the unused ones lie infinitely far below
    RealPoint scale;                              // pixels to a unit, over the body's cover
    int32_t rows[HALO_SIDE];                      // a bit for each pixel that is inside
} Halo;

// Its points lie within a few cells beyond the gap. To be freed; NULL when memory runs out.
Halo *halo_new(const Body *body, double gap, double cell);
