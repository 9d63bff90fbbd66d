// Finishes a plate by a formula.
//
// A move depends only on the active rectangle and on the remaining pieces that fit it. So lines of
// a search that differ in their large pieces still share their choices in small rectangles.
#include <string.h>

#include "guillotine/bookkeeping.h"
#include "guillotine/features.h"
#include "support/random.h"
#include "support/stop.h"

enum { MEMO_BYTES = 1 << 18, NO_MOVE = -1 }; // a move is twice its piece, plus 1 if it is vertical

_Static_assert(2 * PLATE_MAX_KINDS <= (int)MEMO_ANSWER_MASK, "a move must fit a memo's answer");

typedef struct Chooser {
    Plate *plate;
    Batch *batch;
    const Instruction *program;
    int length;
    uint64_t key; // of the program
} Chooser;

static uint64_t program_key(const Instruction *program, int length) {
    uint64_t key = 0;
    for (const Instruction *step = program; step < program + length; step++) {
        uint64_t bits;
        memcpy(&bits, &step->constant, sizeof bits);
        key = hash_mix(
            hash_mix(key + (uint64_t)step->operation * BATCH_COLUMNS + (uint64_t)step->column) +
            bits);
    }
    return key;
}

static uint64_t situation_key(const Chooser *chooser, Size room) {
    const PlateJob *job = chooser->plate->job;
    uint64_t key = hash_mix(chooser->key ^ ((uint64_t)room.width << 32 | (uint64_t)room.height));
    for (int i = 0; i < job->kinds; i++) {
        Size size = job->pieces[i].size;
        uint64_t fits = (size.width <= room.width) & (size.height <= room.height);
        key += fits * (uint64_t)chooser->plate->remaining[i] * job->piece_keys[i];
    }
    return hash_mix(key);
}

// So that not even a hash collision could make an invalid layout.
static bool is_legal(const Plate *plate, int move, Size room) {
    int piece = move / 2;
    return piece < plate->job->kinds && plate->remaining[piece] > 0 &&
           size_fits(plate->job->pieces[piece].size, room);
}

static Status choose_move(const Chooser *chooser, int *move) {
    Plate *plate = chooser->plate;
    Batch *batch = chooser->batch;
    Size room = plate_active_size(plate);
    uint64_t key = situation_key(chooser, room);
    if (memo_recall(&plate->workspace->memo, key, move) && is_legal(plate, *move, room))
        return STATUS_OK;
    *move = NO_MOVE;
    Status status = plate_candidates(plate, batch);
    if (status != STATUS_OK || batch->count == 0) return status;
    int row;
    batch_score(batch, chooser->program, chooser->length);
    batch_best(batch, &row, 1);
    *move = 2 * ((int)batch_column(batch, PLATE_PIECE)[row] - 1) +
            (int)batch_column(batch, PLATE_VERTICAL)[row];
    memo_store(&plate->workspace->memo, key, *move);
    return STATUS_OK;
}

Status plate_finish(Plate *plate, Batch *batch, const Instruction *program, int length,
                    bool remembers) {
    Chooser chooser = {plate, batch, program, length, program_key(program, length)};
    if (remembers && !plate->workspace->memo.slots)
        plate->workspace->memo = memo_create(MEMO_BYTES);
    while (stop_reason() == STOP_NONE) {
        int move;
        Status status = choose_move(&chooser, &move);
        if (status != STATUS_OK || move == NO_MOVE) return status;
        plate->flags.rule = RECTANGLE_SMALLEST;
        status =
            plate_place(plate, move / 2, plate->active, move % 2 ? CUT_VERTICAL : CUT_HORIZONTAL);
        if (status != STATUS_OK) return status;
    }
    return STATUS_STOPPED;
}
