// The state of one plate while it is being cut, and the primitives that act on it.
//
// Invariant: every copy of a piece is remaining, held in a block, or a leaf of the cut tree; and
// the free rectangles are other leaves of that tree. No sequence of calls can break it.
#pragma once

#include "guillotine/workspace.h"
#include "support/array.h"
#include "support/status.h"

typedef struct FreeRectangle {
    Size size;
    int32_t region;
    int32_t witness; // an unplaced piece that fits: the reason for keeping this rectangle
    int32_t stage;   // of the cut that made it, which ran in the direction `made_by`
    Direction made_by;
} FreeRectangle;

// A block grows by one piece at a time, so the stack of blocks is a flat list of its pieces.
typedef struct HeldPiece {
    int32_t piece;
    Direction seam; // the cut between this piece and the earlier ones; CUT_NONE starts a block
    Size block;     // the block's size up to and including this piece
} HeldPiece;

typedef enum RectangleRule { RECTANGLE_BEST, RECTANGLE_SMALLEST, RECTANGLE_LARGEST } RectangleRule;

// Choices that last until a primitive uses them. All zeros are the defaults.
typedef struct Flags {
    Estimator estimator; // the paper's BKj
    Order order;         // OP
    RectangleRule rule;
    bool stop_union; // SU
} Flags;

// Answers for ESTIMATOR_CUSTOM; false abandons the primitive that asked. While it runs, the state
// may be read and copied, but not changed.
typedef struct CustomEstimator {
    bool (*estimate)(void *context, Size size, double *estimate);
    void *context;
} CustomEstimator;

typedef struct Plate {
    Workspace *workspace;
    PlateJob *job;          // the workspace's
    int32_t *remaining;     // the paper's LPA: copies of each piece, not counting those in blocks
    int32_t *unplaced;      // the same, counting them
    uint64_t remaining_key; // a hash of `remaining`
    ARRAY(FreeRectangle) rectangles; // LR, oldest first
    int active;                      // Rk: an index into `rectangles`, unless there are none
    ARRAY(HeldPiece) blocks;         // SB
    CutTree regions;
    Flags flags;
    int64_t profit;
    int64_t bound; // on the profit of any plan, as far as one has been proved
    int64_t moves; // how often pieces were taken, placed or given back
    CustomEstimator custom;
    ARRAY(Query) queries; // scratch
} Plate;

// plate.c. A zeroed Plate may be destroyed, and so may one whose plate_init failed.
Status plate_init(Plate *plate, Workspace *workspace);
void plate_destroy(Plate *plate);
Status plate_assign(Plate *plate, const Plate *source); // both of one job
size_t plate_bytes(const Plate *plate);

static inline Size plate_active_size(const Plate *plate) {
    return plate->rectangles.count > 0 ? plate->rectangles.items[plate->active].size : (Size){0, 0};
}

// The block of two that a seam in that direction parts.
static inline Size joined_size(Size a, Size b, Direction seam) {
    if (seam == CUT_VERTICAL)
        return (Size){a.width + b.width, a.height > b.height ? a.height : b.height};
    return (Size){a.width > b.width ? a.width : b.width, a.height + b.height};
}

// moves.c. `piece` receives the piece that was taken, or NO_PIECE.
Status plate_add_piece(Plate *plate, int *piece);
Status plate_union_with_top(Plate *plate, int *piece);
Status plate_cut(Plate *plate);

// Like plate_cut, for a remaining piece that fits the given rectangle; the blocks stay as they
// are. With CUT_NONE the estimator chooses the direction.
Status plate_place(Plate *plate, int piece, int rectangle, Direction direction);

// Whether a copy of each remains, and the saw allows a block.
bool plate_has_pair(const Plate *plate, int first, int second);

// Like plate_place, for such a pair, which must fit the active rectangle. Its seam and the first
// cut both run in that direction.
Status plate_place_pair(Plate *plate, int first, int second, Direction direction);

// cut_tree.c: gives back the piece in a region, and undoes every cut that then divides nothing.
// The free rectangles are listed afresh, and the first is active.
Status plate_remove(Plate *plate, int region);

// Replaces everything by a measured pattern, which leaves no free rectangle. Sets `fault` and
// changes nothing if it has too many copies of a piece.
Status plate_adopt(Plate *plate, const Pattern *pattern, const char **fault);

// choose.c
Status plate_estimate(Plate *plate, Estimator estimator, Size size, double *estimate);

// sensors.c. Each counts a kind of piece once, however many copies remain.
bool plate_pieces_repeat(const Plate *plate);
bool plate_profit_follows_area(const Plate *plate);
bool plate_pieces_are_big(const Plate *plate);
