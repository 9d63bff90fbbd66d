// What it costs ruin and recreate to leave a piece loose. Under pressure, that grows for as long as
// the piece stays loose, until others make room for it; then it slowly falls back to its profit.
#pragma once

#include <stdlib.h>

#include "guillotine/pattern.h"
#include "support/random.h"

typedef struct Loose {
    int32_t piece;
    float priority;
} Loose;

typedef ARRAY(Loose) LooseList;

typedef struct Weights {
    const Piece *pieces; // `quantity` counts the loose copies
    int kinds;
    double *of; // each piece
    int64_t steps;
} Weights;

// False when memory runs out. Release them with free(weights->of).
static inline bool weights_init(Weights *weights, const Piece *pieces, int kinds) {
    *weights = (Weights){pieces, kinds, calloc((size_t)kinds, sizeof(double)), 0};
    for (int i = 0; weights->of && i < kinds; i++) weights->of[i] = (double)pieces[i].profit;
    return weights->of != NULL;
}

static inline double weights_total(const Weights *weights, const LooseList *loose) {
    double total = 0;
    for (int i = 0; i < loose->count; i++) {
        int32_t piece = loose->items[i].piece;
        total += weights->of[piece] * weights->pieces[piece].quantity;
    }
    return total;
}

// One loose piece, at random, gains this share of its profit.
static inline void weights_press(Weights *weights, const LooseList *loose, double share,
                                 Random *random) {
    int32_t pressed = NO_PIECE;
    uint64_t count = 0;
    for (int i = 0; i < loose->count; i++) {
        int32_t piece = loose->items[i].piece;
        if (weights->pieces[piece].quantity > 0 && (random_next(random) >> 32) * ++count >> 32 == 0)
            pressed = piece;
    }
    if (pressed != NO_PIECE)
        weights->of[pressed] += share * (double)weights->pieces[pressed].profit;
}

// To be called at each step. Now and then, each weight loses this share of what it has gained.
static inline void weights_decay(Weights *weights, double decay) {
    const int steps_between = 256;
    if (++weights->steps % steps_between != 0) return;
    for (int i = 0; i < weights->kinds; i++)
        weights->of[i] += decay * ((double)weights->pieces[i].profit - weights->of[i]);
}
