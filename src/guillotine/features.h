// A plate's candidate moves: each piece that fits the active rectangle, with each first cut.
// lua/offcut/problems/plate/features.lua says what the columns mean, in this order.
#pragma once

#include "formula/batch.h"
#include "guillotine/plate.h"

typedef enum PlateColumn {
    PLATE_PIECE,
    PLATE_PARTNER,
    PLATE_VERTICAL,
    PLATE_PROFIT,
    PLATE_AREA,
    PLATE_DENSITY,
    PLATE_SIZE,
    PLATE_ROOM,
    PLATE_SUPPLY,
    PLATE_EXACT,
    PLATE_SLACK,
    PLATE_LARGER,
    PLATE_SMALLER,
    PLATE_WASTE,
    PLATE_SPAN,
    PLATE_BK1, // these five are in the order of Estimator
    PLATE_BK2,
    PLATE_BK3,
    PLATE_BK4,
    PLATE_BOUND,
    PLATE_FILLED,
} PlateColumn;

Status plate_candidates(Plate *plate, Batch *batch);

// Two pieces as one candidate, joined by a seam that runs as the first cut does. They make a row or
// a column thicker than any one piece in it, which single pieces never can.
Status plate_pair_candidates(Plate *plate, Batch *batch);

// greedy.c: makes the move with the highest score, again and again, until none is left. A search
// that finishes many plates of one job gains if it `remembers` the choices.
Status plate_finish(Plate *plate, Batch *batch, const Instruction *program, int length,
                    bool remembers);
