// The primitives that move pieces: Add-p, UnionWithTop, Cut, and direct placement.
//
// Under a limit on stages, or with a given first cut, pieces are never joined into blocks.
#include "guillotine/bookkeeping.h"

// Takes a remaining piece onto the stack if its block fits; otherwise sets `piece` to NO_PIECE.
static Status hold(Plate *plate, int *piece, bool join) {
    HeldPiece plan = plan_block(plate, *piece, join);
    *piece = plan.piece;
    if (plan.piece == NO_PIECE) return STATUS_OK;
    if (!ARRAY_RESERVE(plate->blocks, plate->blocks.count + 1)) return STATUS_OUT_OF_MEMORY;
    ARRAY_PUSH(plate->blocks, plan);
    change_remaining(plate, plan.piece, -1);
    plate->moves++;
    return STATUS_OK;
}

Status plate_add_piece(Plate *plate, int *piece) {
    bool join =
        plate->blocks.count > 0 && !plate->flags.stop_union && !saw_is_restricted(&plate->job->saw);
    *piece = NO_PIECE;
    Status status = plate->rectangles.count > 0 ? choose_piece(plate, join, piece) : STATUS_OK;
    plate->flags = (Flags){.rule = plate->flags.rule};
    return status == STATUS_OK && *piece != NO_PIECE ? hold(plate, piece, join) : status;
}

Status plate_union_with_top(Plate *plate, int *piece) {
    *piece = NO_PIECE;
    if (plate->blocks.count == 0 || saw_is_restricted(&plate->job->saw)) return STATUS_OK;
    int last = plate->blocks.items[plate->blocks.count - 1].piece;
    if (plate->remaining[last] == 0) return STATUS_OK;
    *piece = last;
    return hold(plate, piece, true);
}

static Status place_block(Plate *plate, int rectangle, const HeldPiece *block, int count,
                          Direction direction) {
    if (!reserve_for_block(plate, count)) return STATUS_OUT_OF_MEMORY;
    if (direction == CUT_NONE) {
        Size room = plate->rectangles.items[rectangle].size;
        Status status = choose_direction(plate, room, block[count - 1].block, &direction);
        if (status != STATUS_OK) return status;
    }
    cut_block_out(plate, rectangle, block, count, direction);
    drop_useless_rectangles(plate);
    plate->active = 0;
    return STATUS_OK;
}

// Places the top block in the active rectangle or, if it does not fit, gives its pieces back.
static Status pop_block(Plate *plate) {
    int first = plate->blocks.count - 1;
    while (plate->blocks.items[first].seam != CUT_NONE) first--;
    const HeldPiece *block = &plate->blocks.items[first];
    int count = plate->blocks.count - first;
    if (size_fits(block[count - 1].block, plate_active_size(plate))) {
        Status status = place_block(plate, plate->active, block, count, CUT_NONE);
        if (status != STATUS_OK) return status;
    } else {
        for (int i = 0; i < count; i++) change_remaining(plate, block[i].piece, +1);
    }
    plate->blocks.count = first;
    plate->moves++;
    return STATUS_OK;
}

// Ends a cut that went as `status` says: activates the next rectangle and uses up the flags.
static Status finish_cut(Plate *plate, Status status) {
    int next;
    if (status == STATUS_OK) status = choose_rectangle(plate, &next);
    if (status == STATUS_OK) plate->active = next;
    plate->flags = (Flags){.stop_union = plate->flags.stop_union};
    return status;
}

Status plate_cut(Plate *plate) {
    return finish_cut(plate, plate->blocks.count > 0 ? pop_block(plate) : STATUS_OK);
}

// Takes a block's pieces from the remaining ones, and places it.
static Status place_new(Plate *plate, int rectangle, const HeldPiece *block, int count,
                        Direction direction) {
    for (int i = 0; i < count; i++) change_remaining(plate, block[i].piece, -1);
    Status status = place_block(plate, rectangle, block, count, direction);
    if (status == STATUS_OK) {
        plate->moves++;
    } else {
        for (int i = 0; i < count; i++) change_remaining(plate, block[i].piece, +1);
    }
    return finish_cut(plate, status);
}

Status plate_place(Plate *plate, int piece, int rectangle, Direction direction) {
    HeldPiece block = {piece, CUT_NONE, plate->job->pieces[piece].size};
    return place_new(plate, rectangle, &block, 1, direction);
}

bool plate_has_pair(const Plate *plate, int first, int second) {
    int needed = first == second || plate->job->pieces[first].twin == second ? 2 : 1;
    return plate->remaining[first] >= needed && plate->remaining[second] >= needed &&
           !saw_is_restricted(&plate->job->saw);
}

Status plate_place_pair(Plate *plate, int first, int second, Direction direction) {
    Size size = plate->job->pieces[first].size;
    HeldPiece block[] = {
        {first, CUT_NONE, size},
        {second, direction, joined_size(size, plate->job->pieces[second].size, direction)},
    };
    return place_new(plate, plate->active, block, 2, direction);
}
