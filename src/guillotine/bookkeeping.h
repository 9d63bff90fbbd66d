// Steps that the primitives share. On their own they do not keep a Plate's invariant.
#pragma once

#include "guillotine/plate.h"

// What a block in the lower left corner of a rectangle leaves of it.
typedef struct Remainders {
    Size beside, above;
} Remainders;

// `first` is the cut that runs from edge to edge.
static inline Remainders remainders_of(Size rectangle, Size block, Direction first) {
    return (Remainders){
        {rectangle.width - block.width, first == CUT_VERTICAL ? rectangle.height : block.height},
        {first == CUT_VERTICAL ? block.width : rectangle.width, rectangle.height - block.height},
    };
}

static inline void change_remaining(Plate *plate, int piece, int change) {
    int twin = plate->job->pieces[piece].twin;
    plate->remaining[twin] = plate->remaining[piece] += change;
    plate->remaining_key += (uint64_t)change * plate->job->piece_keys[twin < piece ? twin : piece];
}

// plate.c: forgets the free rectangles that no unplaced piece fits. Spoils `active`.
void drop_useless_rectangles(Plate *plate);

// cut_tree.c: cuts the block, a list of `count` pieces, out of a free rectangle and frees the
// remainders. Spoils `active`. Cannot fail after reserve_for_block.
bool reserve_for_block(Plate *plate, int count);
void cut_block_out(Plate *plate, int rectangle, const HeldPiece *block, int count, Direction first);

// choose.c: the entry that `piece` would add to the stack, joined to the top block the way that
// loses less or on its own. Its piece is NO_PIECE if the block would not fit the active rectangle.
HeldPiece plan_block(const Plate *plate, int piece, bool join);

// choose.c: the workspace's menu must be filled. A custom estimator may use it itself, and so spoil
// it.
Status answer_queries(Plate *plate, Estimator estimator, Query *queries, int count);

// choose.c: the three decisions, made with the current flags.
Status choose_piece(Plate *plate, bool join, int *piece);
Status choose_direction(Plate *plate, Size rectangle, Size block, Direction *direction);
Status choose_rectangle(Plate *plate, int *rectangle);

// cut_tree.c: the plate before any cut. If the first cut is given, it is a strip of that stage.
FreeRectangle whole_plate(const PlateJob *job);
