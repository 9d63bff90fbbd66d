// Changes the order in which one sheet is filled at random, and keeps whatever places no less area.
#include <math.h>
#include <stdlib.h>

#include "skyline/search.h"

typedef enum ChangeKind { SWAP, MOVE, FLIP } ChangeKind;

typedef struct Change {
    ChangeKind kind;
    int from, to; // for a flip, `to` holds the flags
} Change;

static void apply(Item *order, Change change) {
    if (change.kind == MOVE) {
        move_item(order, change.from, change.to);
    } else if (change.kind == SWAP) {
        Item first = order[change.from];
        order[change.from] = order[change.to];
        order[change.to] = first;
    } else {
        order[change.from] ^= change.to;
    }
}

static void undo(Item *order, Change change) {
    apply(order, change.kind == FLIP ? change : (Change){change.kind, change.to, change.from});
}

// The first in an order decide most, so half the draws favour them.
static int draw_position(Search *search, int count) {
    if (search_draw(search, 2)) return search_draw(search, count);
    return search_draw(search, (int)pow(count, random_float(&search->random)));
}

static Change draw_change(Search *search, int count) {
    int from = draw_position(search, count), to = draw_position(search, count);
    int dice = search_draw(search, 10);
    if (dice == 0) return (Change){FLIP, from, ITEM_OTHER_END};
    if (dice < 4) return (Change){MOVE, from, to};
    if (dice < 6 && search->decoder.turns == 2) return (Change){FLIP, from, ITEM_TURNED};
    return (Change){SWAP, from, to};
}

static bool climb(Search *search, Item *order, int count) {
    Decoder *decoder = &search->decoder;
    Load *sheet = search->sheets;
    double best = 0, full = (double)sheet->room[0] * sheet->room[1];
    Change change = {FLIP, 0, 0};
    sheet->laid.count = 0;
    sheet->manner = search->manner;
    while (count > 0) {
        apply(order, change);
        if (decoder_fill(decoder, order, count, sheet->room, sheet->manner, best)) {
            if (!load_assign(sheet, decoder->laid, decoder->count)) return false;
            best = decoder->area;
        } else {
            undo(order, change);
        }
        if (!search_goes_on(search) || sheet->laid.count == count || best >= full) break;
        change = draw_change(search, count);
    }
    return true;
}

typedef struct Keyed {
    double key;
    Item item;
} Keyed;

typedef struct Ordering {
    Item *order;
    double *sizes;
    Keyed *keyed;
    int count;
} Ordering;

// It lists the search's items as they come, with their positions as keys.
static bool ordering_init(Ordering *ordering, Search *search) {
    size_t most = (size_t)search->item_count + 1;
    *ordering = (Ordering){calloc(most, sizeof(Item)), calloc(most, sizeof(double)),
                           calloc(most, sizeof(Keyed)), search->item_count};
    if (!ordering->order || !ordering->sizes || !ordering->keyed) return false;
    Laid *all = search->decoder.laid;
    search_gather(search, all);
    for (int i = 0; i < ordering->count; i++) {
        ordering->order[i] = all[i].item;
        ordering->sizes[i] = -(double)all[i].position;
    }
    return true;
}

static void ordering_destroy(Ordering *ordering) {
    free(ordering->order);
    free(ordering->sizes);
    free(ordering->keyed);
}

static int largest_first(const void *one, const void *other) {
    const Keyed *a = one, *b = other;
    if (a->key != b->key) return a->key > b->key ? -1 : 1;
    return a->item - b->item;
}

static void sort(Ordering *ordering, Search *search, bool is_afresh) {
    int count = ordering->count;
    if (is_afresh) search_sizes(search, ordering->order, count, ordering->sizes);
    for (int i = 0; i < count; i++) {
        Item item = ordering->order[i];
        if (is_afresh)
            item = ITEM_FLAGS * item_kind(item) + ITEM_TURNED * !search->manner.is_upwards;
        ordering->keyed[i] = (Keyed){ordering->sizes[i], item};
    }
    bool is_sorted = true;
    for (int i = 1; i < count && is_sorted; i++)
        is_sorted = largest_first(&ordering->keyed[i - 1], &ordering->keyed[i]) <= 0;
    if (!is_sorted) qsort(ordering->keyed, (size_t)count, sizeof(Keyed), largest_first);
    for (int i = 0; i < count; i++) ordering->order[i] = ordering->keyed[i].item;
    search->decoder.work += (is_sorted ? 2 : 20) * (int64_t)count;
}

bool search_order(Search *search, bool is_afresh) {
    Ordering ordering;
    bool has_memory = ordering_init(&ordering, search);
    if (has_memory) {
        sort(&ordering, search, is_afresh);
        has_memory = climb(search, ordering.order, ordering.count);
    }
    if (has_memory) {
        const Load *sheet = search->sheets;
        for (int i = 0; i < sheet->laid.count; i++)
            ordering.order[sheet->laid.items[i].position] = -1;
        search->loose.laid.count = 0;
        for (int i = 0; i < ordering.count; i++) {
            if (ordering.order[i] < 0) continue;
            ARRAY_PUSH(search->loose.laid, (Laid){.item = ordering.order[i], .position = i});
        }
    }
    ordering_destroy(&ordering);
    return has_memory;
}

// Counts the copies of each kind, and leaves in the ordering only as many as the sheet could hold.
static void thin_out(Ordering *ordering, const Search *search, int *copies) {
    double room = (double)search->sheets->room[0] * search->sheets->room[1];
    int kept = 0;
    for (int i = 0; i < ordering->count; i++) {
        Item item = ordering->order[i];
        double area = ++copies[item_kind(item)] * search_area(search, item);
        if (area <= room) ordering->order[kept++] = item;
    }
    ordering->count = kept;
}

static int take_repeats(Search *search, const int *copies, int *used, int most) {
    const Load *sheet = search->sheets;
    int times = sheet->laid.count > 0 ? most : 0;
    for (int i = 0; i < sheet->laid.count; i++) {
        int kind = item_kind(sheet->laid.items[i].item), possible = copies[kind] / ++used[kind];
        if (possible < times) times = possible;
    }
    search->loose.laid.count = 0;
    for (int kind = 0; kind < search->kind_count; kind++) {
        for (int copy = times * used[kind]; copy < copies[kind]; copy++)
            ARRAY_PUSH(search->loose.laid, (Laid){.item = ITEM_FLAGS * kind});
    }
    return times;
}

bool search_pattern(Search *search, int most, int *times) {
    Ordering ordering;
    int *copies = calloc(2 * (size_t)search->kind_count, sizeof *copies);
    bool has_memory = ordering_init(&ordering, search) && copies;
    if (has_memory) {
        thin_out(&ordering, search, copies);
        sort(&ordering, search, true);
        has_memory = climb(search, ordering.order, ordering.count);
    }
    if (has_memory) *times = take_repeats(search, copies, copies + search->kind_count, most);
    ordering_destroy(&ordering);
    free(copies);
    return has_memory;
}
