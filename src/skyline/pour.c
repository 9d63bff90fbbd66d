// Pours small rectangles into the room that larger ones leave. That room is divided into holes, the
// largest first, and each is filled like a sheet, the smallest first.
#include <stdlib.h>

#include "skyline/search.h"

enum { MOST_SPACES = 4096, MOST_HOLES = 1024 };

typedef struct Space {
    int32_t low[2], high[2];
} Space;

// The free rectangles that lie in no other, as far as there is room for them here.
typedef struct Spaces {
    Space items[MOST_SPACES], parts[MOST_SPACES], holes[MOST_HOLES];
    int count, part_count, hole_count;
} Spaces;

static double area_of(Space space) {
    return (double)(space.high[0] - space.low[0]) * (space.high[1] - space.low[1]);
}

static bool overlap(Space a, Space b) {
    return a.low[0] < b.high[0] && b.low[0] < a.high[0] && a.low[1] < b.high[1] &&
           b.low[1] < a.high[1];
}

static bool is_within_any(Space space, const Space *others, int count) {
    for (const Space *other = others; other < others + count; other++) {
        if (other->low[0] <= space.low[0] && other->low[1] <= space.low[1] &&
            other->high[0] >= space.high[0] && other->high[1] >= space.high[1])
            return true;
    }
    return false;
}

static void add_parts(Spaces *spaces, Space space, Space taken) {
    for (int axis = 0; axis < 2 && spaces->part_count + 2 <= MOST_SPACES; axis++) {
        Space before = space, after = space;
        before.high[axis] = taken.low[axis];
        after.low[axis] = taken.high[axis];
        if (area_of(before) > 0) spaces->parts[spaces->part_count++] = before;
        if (area_of(after) > 0) spaces->parts[spaces->part_count++] = after;
    }
}

// False once the search is stopped.
static bool occupy(Search *search, Spaces *spaces, Space taken) {
    int kept = 0;
    spaces->part_count = 0;
    for (int i = 0; i < spaces->count; i++) {
        if (overlap(spaces->items[i], taken)) {
            add_parts(spaces, spaces->items[i], taken);
        } else {
            spaces->items[kept++] = spaces->items[i];
        }
    }
    for (int i = 0; i < spaces->part_count && kept < MOST_SPACES; i++) {
        Space part = spaces->parts[i];
        if (!is_within_any(part, spaces->items, kept) &&
            !is_within_any(part, &spaces->parts[i + 1], spaces->part_count - i - 1))
            spaces->items[kept++] = part;
    }
    spaces->count = kept;
    return decoder_spend(&search->decoder, (int64_t)(spaces->part_count + 1) * (kept + 1));
}

static void find_holes(Search *search, Spaces *spaces) {
    const Load *sheet = search->sheets;
    spaces->items[spaces->count++] = (Space){{0, 0}, {sheet->room[0], sheet->room[1]}};
    for (int i = 0; i < sheet->laid.count; i++) {
        Laid laid = sheet->laid.items[i];
        const int32_t *size =
            search->decoder.kinds[item_kind(laid.item)].size[item_turn(laid.item)];
        Space taken = {{laid.at[0], laid.at[1]}, {laid.at[0] + size[0], laid.at[1] + size[1]}};
        if (!occupy(search, spaces, taken)) return;
    }
    while (spaces->count > 0 && spaces->hole_count < MOST_HOLES) {
        Space largest = spaces->items[0];
        for (int i = 1; i < spaces->count; i++) {
            if (area_of(spaces->items[i]) > area_of(largest)) largest = spaces->items[i];
        }
        spaces->holes[spaces->hole_count++] = largest;
        if (!occupy(search, spaces, largest)) return;
    }
}

// The search takes the hole for its sheet, for a while.
static bool fill_hole(Search *search, Load *sheet, Space hole, bool is_afresh) {
    Load filled = {.room = {hole.high[0] - hole.low[0], hole.high[1] - hole.low[1]}};
    search->sheets = &filled;
    search->item_count = search->loose.laid.count;
    search->manner.is_upwards = filled.room[1] > filled.room[0];
    bool has_memory = search_order(search, is_afresh);
    search->sheets = sheet;
    for (int i = 0; i < filled.laid.count; i++) {
        Laid laid = filled.laid.items[i];
        laid.at[0] += hole.low[0];
        laid.at[1] += hole.low[1];
        ARRAY_PUSH(sheet->laid, laid);
    }
    free(filled.laid.items);
    return has_memory;
}

bool search_pour(Search *search) {
    Load *sheet = search->sheets;
    Spaces *spaces = calloc(1, sizeof *spaces);
    bool has_memory = spaces && ARRAY_RESERVE(sheet->laid, search->item_count);
    if (has_memory) find_holes(search, spaces);
    int64_t most_work = search->most_work;
    for (int left = has_memory ? spaces->hole_count : 0; left > 0 && has_memory; left--) {
        if (search->decoder.is_stopped) break;
        search->most_work = search->decoder.work + (most_work - search->decoder.work) / left;
        has_memory = fill_hole(search, sheet, spaces->holes[left - 1], left == spaces->hole_count);
    }
    free(spaces);
    return has_memory;
}
