// Grows the cut tree when a block is placed, and prunes it when a piece is taken off.
#include <stdlib.h>
#include <string.h>

#include "guillotine/bookkeeping.h"

static Direction across(Direction direction) {
    return direction == CUT_VERTICAL ? CUT_HORIZONTAL : CUT_VERTICAL;
}

static Parts split(Plate *plate, int32_t index, Direction direction, Size corner) {
    return cut_tree_split(&plate->regions, index, direction, corner);
}

FreeRectangle whole_plate(const PlateJob *job) {
    FreeRectangle whole = {.size = job->size, .witness = NO_PIECE};
    if (job->saw.has_first) {
        whole.stage = 1;
        whole.made_by = cut_dividing(job->saw.first);
    }
    return whole;
}

// What a cut takes from a rectangle. Its stage is the rectangle's own if there was nothing to take.
static FreeRectangle offcut(const Plate *plate, FreeRectangle from, Direction cut, int32_t region) {
    if (region == NO_REGION) return (FreeRectangle){{0, 0}, region, 0, from.stage, from.made_by};
    return (FreeRectangle){plate->regions.items[region].size, region, NO_PIECE,
                           from.stage + (cut != from.made_by), cut};
}

// Past the limit on stages, a cut is only a trim, and what it takes is waste.
static void release(Plate *plate, FreeRectangle rectangle) {
    int limit = plate->job->saw.stages;
    if (rectangle.region != NO_REGION && (limit == 0 || rectangle.stage <= limit)) {
        ARRAY_PUSH(plate->rectangles, rectangle);
    }
}

// Peels the pieces off a block, last first. What is trimmed from them is waste.
static void take_apart(Plate *plate, int32_t region, const HeldPiece *block, int count) {
    for (int i = count - 1; i >= 0; i--) {
        const Piece *piece = &plate->job->pieces[block[i].piece];
        int32_t leaf = region;
        if (i > 0) {
            Direction seam = block[i].seam;
            Parts parts = split(plate, region, seam, block[i - 1].block);
            region = split(plate, parts.near, across(seam), block[i - 1].block).near;
            leaf = split(plate, parts.far, across(seam), piece->size).near;
        }
        plate->regions.items[leaf].content = block[i].piece;
        plate->unplaced[piece->twin] = --plate->unplaced[block[i].piece];
        plate->profit += piece->profit;
    }
}

bool reserve_for_block(Plate *plate, int count) {
    // Each piece takes at most two cuts, and each cut makes two regions.
    return ARRAY_RESERVE(plate->regions, plate->regions.count + 4 * count) &&
           ARRAY_RESERVE(plate->rectangles, plate->rectangles.count + 1);
}

void cut_block_out(Plate *plate, int rectangle, const HeldPiece *block, int count,
                   Direction first) {
    FreeRectangle *slot = &plate->rectangles.items[rectangle];
    Size size = block[count - 1].block;
    bool is_first_cut = slot->region == 0, is_last_stage = slot->stage == plate->job->saw.stages;
    if (slot->stage > 0 && (is_first_cut || is_last_stage)) first = slot->made_by;
    Parts outer = split(plate, slot->region, first, size);
    Parts inner = split(plate, outer.near, across(first), size);
    take_apart(plate, inner.near, block, count);
    FreeRectangle by_first = offcut(plate, *slot, first, outer.far);
    FreeRectangle by_second = offcut(plate, by_first, across(first), inner.far);

    plate->rectangles.count--;
    memmove(slot, slot + 1, (size_t)(plate->rectangles.count - rectangle) * sizeof *slot);
    release(plate, first == CUT_VERTICAL ? by_first : by_second); // beside the block
    release(plate, first == CUT_VERTICAL ? by_second : by_first); // above it
}

static bool is_empty(Region region) {
    return region.cut == CUT_NONE && region.content == NO_PIECE;
}

// Children come after their parents, so one pass backwards is enough.
static void undo_idle_cuts(CutTree *tree) {
    for (Region *region = tree->items + tree->count; region-- > tree->items;) {
        if (region->cut == CUT_NONE) continue;
        const Region *parts = &tree->items[region->content];
        if (!is_empty(parts[0]) || !is_empty(parts[1])) continue;
        region->cut = CUT_NONE;
        region->content = NO_PIECE;
    }
}

// Moves the regions that the root still reaches to the front, and releases the empty ones. For each
// region, `origins` holds its stage and the cut that made it; a region that is not reached has
// none.
static void relist(Plate *plate, FreeRectangle *origins, int32_t *moved_to) {
    Region *regions = plate->regions.items;
    int count = 0;
    plate->rectangles.count = 0;
    origins[0] = whole_plate(plate->job);
    for (int i = 0; i < plate->regions.count; i++) {
        Region region = regions[i];
        if (i > 0 && origins[i].made_by == CUT_NONE) continue;
        for (int part = 0; region.cut != CUT_NONE && part < 2; part++) {
            origins[region.content + part] =
                offcut(plate, origins[i], region.cut, region.content + part);
        }
        FreeRectangle own = {region.size, count, NO_PIECE, origins[i].stage, origins[i].made_by};
        if (is_empty(region)) release(plate, own);
        moved_to[i] = count;
        regions[count++] = region;
    }
    plate->regions.count = count;
    for (int i = 0; i < count; i++) {
        if (regions[i].cut != CUT_NONE) regions[i].content = moved_to[regions[i].content];
    }
}

Status plate_remove(Plate *plate, int region) {
    FreeRectangle *origins = calloc((size_t)plate->regions.count, sizeof *origins);
    int32_t *moved_to = calloc((size_t)plate->regions.count, sizeof *moved_to);
    bool has_room = origins && moved_to && ARRAY_RESERVE(plate->rectangles, plate->regions.count);
    if (has_room) {
        int32_t index = plate->regions.items[region].content;
        const Piece *piece = &plate->job->pieces[index];
        plate->regions.items[region].content = NO_PIECE;
        change_remaining(plate, index, +1);
        plate->unplaced[piece->twin] = ++plate->unplaced[index];
        plate->profit -= piece->profit;
        plate->moves++;
        undo_idle_cuts(&plate->regions);
        relist(plate, origins, moved_to);
        drop_useless_rectangles(plate);
        plate->active = 0;
    }
    free(origins);
    free(moved_to);
    return has_room ? STATUS_OK : STATUS_OUT_OF_MEMORY;
}
