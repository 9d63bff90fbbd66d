// A nest's candidate moves: each loose piece at each of its contacts on one sheet.
// lua/offcut/problems/nesting/features.lua says what the columns mean, in this order.
#pragma once

#include "formula/batch.h"
#include "nest/probe.h"

typedef enum NestColumn {
    NEST_PIECE, // these five are its placement
    NEST_X,
    NEST_Y,
    NEST_ROTATION,
    NEST_MIRROR,
    NEST_LEFT,
    NEST_RIGHT,
    NEST_BOTTOM,
    NEST_TOP,
    NEST_SIZE,
    NEST_RELATIVE_SIZE,
    NEST_RECTANGULARITY,
    NEST_USE,
    NEST_BOX_GROWTH,
    NEST_HULL_GROWTH,
    NEST_SHARED,
    NEST_MATCHED,
    NEST_CORNERS,
    NEST_EXPOSED,
    NEST_SUPPLY,
    NEST_COLUMNS
} NestColumn;

// On a strip, positions are measured from the end of what is placed, in units of its height.
void nest_candidates(Nest *nest, int sheet, bool is_strip, bool is_incremental, Batch *batch);
