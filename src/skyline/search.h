// Searches that look for room for rectangles on given sheets.
#pragma once

#include "skyline/decoder.h"
#include "support/array.h"
#include "support/random.h"

enum { BEAM_MOST_ITEMS = 1024, BEAM_MOST_WIDTH = 10000 };

// The rectangles on a sheet; or loose ones, which have no room.
typedef struct Load {
    int32_t room[2];
    ARRAY(Laid) laid;
    Manner manner; // in which it was filled
} Load;

typedef struct Search {
    Decoder decoder; // with the deadline, and the work so far
    int kind_count, item_count;
    Load *sheets;
    int sheet_count;
    Load loose; // it has capacity for every item
    Manner manner;
    int64_t most_work;
    Random random;
    double lengthwise; // from 0 to 1: how far a rectangle's size is its depth, and not its span
    double urge;       // how fast the worth of what is left out grows
} Search;

// Each ends when nothing is loose, or at a limit. False means that memory ran out.

// reorder.c: changes the order in which the only sheet is filled. It goes on from the items'
// positions, or starts with the largest first.
bool search_order(Search *search, bool is_afresh);

// reorder.c: the same afresh, for the first of several equal sheets. Returns in `times` how many of
// them, up to `most`, can be filled alike; none of their rectangles stays loose.
bool search_pattern(Search *search, int most, int *times);

// pour.c: adds loose rectangles around those on the only sheet, which stay where they are.
bool search_pour(Search *search);

// exchange.c: refills one or two sheets at a time, with loose rectangles among their own. An
// outcome may be worse by `heat` of a mean rectangle.
bool search_exchanges(Search *search, double heat);

typedef struct BeamOptions {
    int width;
    double thrift; // ledges for each rectangle that it costs to use up all the spare area
    double size;   // ledges that a mean rectangle earns
    double fading; // share of what it has learnt that it forgets with each try
} BeamOptions;

// beam.c: places every rectangle anew, or changes nothing. At most BEAM_MOST_ITEMS.
bool search_beam(Search *search, BeamOptions options);

// search.c: gives the size of each item, by `lengthwise`; their mean is 1.
void search_sizes(const Search *search, const Item *items, int count, double *sizes);

// search.c: lists all the items, placed or loose.
void search_gather(const Search *search, Laid *all);

static inline bool search_goes_on(const Search *search) {
    return search->decoder.work < search->most_work && !search->decoder.is_stopped;
}

static inline int search_draw(Search *search, int count) {
    return (int)((random_next(&search->random) >> 32) * (uint64_t)count >> 32);
}

static inline bool search_happens(Search *search, double chance) {
    return random_float(&search->random) < chance;
}

static inline double search_area(const Search *search, Item item) {
    return search->decoder.kinds[item_kind(item)].area;
}

// Moves one item of an order, and shifts those between.
static inline void move_item(Item *order, int from, int to) {
    Item moved = order[from];
    for (; from < to; from++) order[from] = order[from + 1];
    for (; from > to; from--) order[from] = order[from - 1];
    order[to] = moved;
}

static inline bool load_assign(Load *load, const Laid *laid, int count) {
    if (!ARRAY_RESERVE(load->laid, count)) return false;
    for (int i = 0; i < count; i++) load->laid.items[i] = laid[i];
    load->laid.count = count;
    return true;
}
