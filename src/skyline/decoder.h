// Turns an order of rectangles into a filled sheet. Each gap gets the rectangle that matches most
// of its edges, and of those the first in the order (Wei, Hu, Leung and Zhang, 2017).
#pragma once

#include "skyline/choose.h"
#include "skyline/ledges.h"

enum { DECODER_MOST_ITEMS = 1 << 18 };

// In whole steps, the gap included.
typedef struct Rectangle {
    int32_t size[2][2]; // by turn, then along x and y; NO_FIT for a turn that it lacks
    double area;
} Rectangle;

// One copy: four times its kind, plus these flags.
typedef int32_t Item;
enum { ITEM_OTHER_END = 1, ITEM_TURNED = 2, ITEM_FLAGS = 4 };

static inline int item_kind(Item item) {
    return item >> 2;
}

static inline int item_turn(Item item) {
    return item >> 1 & 1;
}

typedef struct Laid {
    Item item;        // with the turn that it took
    int32_t at[2];    // x and y
    int32_t position; // in the order
} Laid;

// How a sheet is filled.
typedef struct Manner {
    bool is_upwards;      // from the bottom, and not from the left
    bool takes_narrowest; // gap, and not the lowest
    bool matches;         // edges; otherwise the order alone decides
} Manner;

typedef struct Decoder {
    const Rectangle *kinds;
    int turns; // 2 if any kind may turn
    Chooser *choose;
    Contenders contenders; // for each kind that is left, its next copy at each turn
    Ledges ledges;
    int32_t *slot;      // of each kind among the contenders, or -1
    int32_t *following; // for each position, that of its kind's next copy, or -1
    double deadline;
    int64_t work, next_look; // at the clock
    bool is_stopped;         // by the deadline or the stop flag

    // What the last call placed.
    Laid *laid;
    int count;
    double area;
} Decoder;

// It must be destroyed even if this fails. No order may have more than `items`.
bool decoder_init(Decoder *decoder, const Rectangle *kinds, int kind_count, int items);
void decoder_destroy(Decoder *decoder);

// Counts work, and now and then looks at the clock. False once it is stopped.
bool decoder_spend(Decoder *decoder, int64_t work);

// False if it gave up, because it was stopped or could no longer place `least_area`.
bool decoder_fill(Decoder *decoder, const Item *order, int count, const int32_t room[2],
                  Manner manner, double least_area);
