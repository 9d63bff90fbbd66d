// A plate state's life: creation, copying, and keeping its list of free rectangles short.
#include <stdlib.h>
#include <string.h>

#include "guillotine/bookkeeping.h"

static size_t counts_bytes(const PlateJob *job) {
    return 2 * (size_t)job->kinds * sizeof(int32_t); // `remaining`, then `unplaced`
}

Status plate_init(Plate *plate, Workspace *workspace) {
    PlateJob *job = workspace->job;
    *plate = (Plate){.workspace = workspace_retain(workspace),
                     .job = job,
                     .bound = PLATE_MAX_PROFIT,
                     .remaining = malloc(counts_bytes(job))};
    if (!plate->remaining || !reserve_for_block(plate, 1)) return STATUS_OUT_OF_MEMORY;
    plate->unplaced = plate->remaining + job->kinds;
    for (int i = 0; i < job->kinds; i++) {
        plate->remaining[i] = plate->unplaced[i] = job->pieces[i].quantity;
    }
    ARRAY_PUSH(plate->regions, (Region){.size = job->size, .content = NO_PIECE});
    ARRAY_PUSH(plate->rectangles, whole_plate(job));
    drop_useless_rectangles(plate);
    return STATUS_OK;
}

void plate_destroy(Plate *plate) {
    workspace_release(plate->workspace);
    free(plate->remaining);
    free(plate->rectangles.items);
    free(plate->blocks.items);
    free(plate->regions.items);
    free(plate->queries.items);
    *plate = (Plate){0};
}

Status plate_assign(Plate *plate, const Plate *source) {
    if (plate == source) return STATUS_OK;
    if (!ARRAY_RESERVE(plate->rectangles, source->rectangles.count) ||
        !ARRAY_RESERVE(plate->blocks, source->blocks.count) ||
        !ARRAY_RESERVE(plate->regions, source->regions.count)) {
        return STATUS_OUT_OF_MEMORY;
    }
    memcpy(plate->remaining, source->remaining, counts_bytes(plate->job));
    ARRAY_ASSIGN(plate->rectangles, source->rectangles);
    ARRAY_ASSIGN(plate->blocks, source->blocks);
    ARRAY_ASSIGN(plate->regions, source->regions);
    plate->remaining_key = source->remaining_key;
    plate->active = source->active;
    plate->flags = source->flags;
    plate->profit = source->profit;
    plate->bound = source->bound;
    plate->moves = source->moves;
    return STATUS_OK;
}

size_t plate_bytes(const Plate *plate) {
    return counts_bytes(plate->job) + (size_t)plate->regions.capacity * sizeof(Region) +
           (size_t)plate->rectangles.capacity * sizeof(FreeRectangle) +
           (size_t)plate->blocks.capacity * sizeof(HeldPiece);
}

static bool count_copies(int32_t *left, const PlateJob *job, const Pattern *pattern) {
    for (int i = 0; i < job->kinds; i++) left[i] = job->pieces[i].quantity;
    for (int i = 0; i < pattern->count; i++) {
        int32_t piece = pattern->items[i].token;
        if (piece < 0) continue;
        if (left[piece] == 0) return false;
        left[job->pieces[piece].twin] = --left[piece];
    }
    return true;
}

Status plate_adopt(Plate *plate, const Pattern *pattern, const char **fault) {
    const PlateJob *job = plate->job;
    int32_t *left = malloc(counts_bytes(job));
    if (!left) return STATUS_OUT_OF_MEMORY;
    *fault = count_copies(left, job, pattern) ? NULL : "it has too many copies of a piece";
    bool cut = !*fault && cut_tree_from(&plate->regions, pattern, job->size, &job->saw);
    if (cut) {
        plate->rectangles.count = plate->blocks.count = plate->active = 0;
        plate->profit = 0;
        plate->moves++;
        for (int i = 0; i < job->kinds; i++) {
            Piece piece = job->pieces[i];
            if (piece.twin < i) continue;
            change_remaining(plate, i, left[i] - plate->remaining[i]);
            plate->unplaced[i] = plate->unplaced[piece.twin] = left[i];
            plate->profit += (piece.quantity - left[i]) * piece.profit;
        }
    }
    free(left);
    return cut || *fault ? STATUS_OK : STATUS_OUT_OF_MEMORY;
}

static int32_t find_witness(const Plate *plate, Size size) {
    const PlateJob *job = plate->job;
    int64_t area = size_area(size);
    for (int i = 0; i < job->kinds; i++) {
        int32_t piece = job->orders[ORDER_SMALLEST][i];
        if (size_area(job->pieces[piece].size) > area) break;
        if (plate->unplaced[piece] > 0 && size_fits(job->pieces[piece].size, size)) return piece;
    }
    return NO_PIECE;
}

void drop_useless_rectangles(Plate *plate) {
    int kept = 0;
    for (int i = 0; i < plate->rectangles.count; i++) {
        FreeRectangle rectangle = plate->rectangles.items[i];
        if (rectangle.witness == NO_PIECE || plate->unplaced[rectangle.witness] == 0) {
            rectangle.witness = find_witness(plate, rectangle.size);
        }
        if (rectangle.witness != NO_PIECE) plate->rectangles.items[kept++] = rectangle;
    }
    plate->rectangles.count = kept;
}
