// The candidates for a skyline's gap, for formulas: each box that goes into it, at each end.
#pragma once

#include "formula/batch.h"
#include "skyline/skyline.h"

// lua/offcut/problems/skyline/features.lua says what they mean.
typedef enum SkylineFeature {
    SKYLINE_PIECE,
    SKYLINE_TURN,
    SKYLINE_Y,
    SKYLINE_FILLED,
    SKYLINE_WASTED,
    SKYLINE_FLUSH,
    SKYLINE_PROTRUSION,
    SKYLINE_GROWTH,
    SKYLINE_WIDTH,
    SKYLINE_HEIGHT,
    SKYLINE_RELATIVE_SIZE,
    SKYLINE_COPIES,
    SKYLINE_FEATURES
} SkylineFeature;

// The tallest come first, and the lower end before the upper. It needs an open sheet.
Status skyline_candidates(const Skyline *skyline, Batch *batch);
