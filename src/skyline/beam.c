// A beam search for a way to get all the rectangles onto the sheets. Each level places one more,
// and keeps the skylines that have least waste, fewest ledges and most merit. After each failure,
// the rectangles that were left have more merit, and so are placed sooner.
#include <math.h>
#include <stddef.h>
#include <stdlib.h>
#include <string.h>

#include "skyline/search.h"

enum { MOST_LEDGES = 62, WORD = 64 };

static const double NOISE = 0.01; // in ledges; it breaks ties

typedef struct Node {
    double waste, merit;                   // merit: of the rectangles placed
    uint64_t key;                          // of those rectangles
    int32_t least[2];                      // span and depth of those that are left
    int count, gap;                        // of ledges; the one to fill next
    int sheet;                             // that it is filling
    int32_t depth;                         // of that sheet
    uint64_t left[BEAM_MOST_ITEMS / WORD]; // a bit for each position in the order
    Ledge ledges[MOST_LEDGES + 2];
} Node;

typedef struct Move {
    int32_t parent;
    int32_t choice; // four times a position, plus the flags of an item
} Move;

typedef struct Child {
    float cost;
    Move move;
} Child;

typedef struct Copy {
    int32_t span[2], depth[2]; // by turn
    int32_t least[2];
    Item item;
    double merit, first_merit;
    bool repeats; // the one before it
} Copy;

typedef struct Beam {
    Search *search;
    BeamOptions options;
    int count, words;
    double spare; // the waste that the sheet can afford
    double per_waste;
    Copy *copies;
    Node *nodes, *next_nodes;
    int node_count;
    Child *children; // up to twice the width
    int child_count;
    float worst;   // a child must cost less
    Move *history; // for each level, how its nodes came about
    uint64_t *seen;
    size_t seen_size; // a power of two
} Beam;

static int32_t lesser(int32_t a, int32_t b) {
    return a < b ? a : b;
}

// Leaves the cheapest `width`, by Hoare's selection.
static void cull(Beam *beam) {
    Child *children = beam->children;
    int wanted = beam->options.width - 1, low = 0, high = beam->child_count - 1;
    if (high <= wanted) return;
    while (low < high) {
        float pivot = children[wanted].cost;
        int i = low, j = high;
        while (i <= j) {
            while (children[i].cost < pivot) i++;
            while (children[j].cost > pivot) j--;
            if (i > j) break;
            Child first = children[i];
            children[i++] = children[j];
            children[j--] = first;
        }
        if (j < wanted) low = i;
        if (wanted < i) high = j;
    }
    beam->child_count = wanted + 1;
    beam->worst = children[wanted].cost;
}

static void propose(Beam *beam, double cost, Move move) {
    if (!((float)cost < beam->worst)) return;
    beam->children[beam->child_count++] = (Child){(float)cost, move};
    if (beam->child_count == 2 * beam->options.width) cull(beam);
}

static void propose_copy(Beam *beam, const Node *node, Move move, double cost) {
    const Ledge *at = &node->ledges[node->gap];
    const Copy *copy = &beam->copies[item_kind(move.choice)];
    int32_t span = copy->span[item_turn(move.choice)], depth = copy->depth[item_turn(move.choice)];
    int32_t beside = at[1].start - at->start - span, beyond = node->depth - at->level - depth;
    if ((beside | beyond) < 0) return;
    int32_t below = at[-1].level - at->level, above = at[1].level - at->level;
    double waste = 0;
    if (beyond < node->least[1]) {
        waste = (double)beyond * span;
        depth += beyond;
    }
    bool is_at_end = depth != below && (depth == above || above > below);
    int ledges = 1 - (depth == (is_at_end ? above : below));
    if (beside < node->least[0]) {
        waste += (double)beside * lesser(depth, is_at_end ? below : above);
        ledges -= 1 + (depth == below && depth == above);
    }
    if (node->waste + waste > beam->spare) return;
    cost += beam->per_waste * waste + ledges - copy->merit;
    propose(beam, cost, (Move){move.parent, move.choice + is_at_end});
}

static void expand(Beam *beam, int parent) {
    const Node *node = &beam->nodes[parent];
    double cost = beam->per_waste * node->waste + node->count - node->merit;
    cost += NOISE * random_float(&beam->search->random);
    int before = -2;
    for (int word = 0; word < beam->words; word++) {
        for (uint64_t bits = node->left[word]; bits; bits &= bits - 1) {
            int position = WORD * word + __builtin_ctzll(bits);
            bool is_tried = before == position - 1 && beam->copies[position].repeats;
            before = position;
            for (int turn = 0; turn < beam->search->decoder.turns && !is_tried; turn++)
                propose_copy(beam, node, (Move){parent, 4 * position + ITEM_TURNED * turn}, cost);
        }
    }
}

// Finds the least sizes that are left, and returns the greatest depth that one of them must have.
static int32_t survey(const Beam *beam, Node *node) {
    int32_t span = NO_FIT, depth = NO_FIT, deepest = 0;
    for (int word = 0; word < beam->words; word++) {
        for (uint64_t bits = node->left[word]; bits; bits &= bits - 1) {
            const Copy *copy = &beam->copies[WORD * word + __builtin_ctzll(bits)];
            span = lesser(span, copy->least[0]);
            depth = lesser(depth, copy->least[1]);
            deepest = -lesser(-deepest, -copy->least[1]);
        }
    }
    node->least[0] = span;
    node->least[1] = depth;
    return deepest;
}

static bool holds_any(const Beam *beam, const Node *node, int32_t span, int32_t depth) {
    if (span < node->least[0] || depth < node->least[1]) return false;
    for (int word = beam->words - 1; word >= 0; word--) {
        for (uint64_t bits = node->left[word]; bits;) {
            int bit = WORD - 1 - __builtin_clzll(bits);
            const Copy *copy = &beam->copies[WORD * word + bit];
            if (copy->span[0] <= span && copy->depth[0] <= depth) return true;
            if (copy->span[1] <= span && copy->depth[1] <= depth) return true;
            bits ^= (uint64_t)1 << bit;
        }
    }
    return false;
}

static void open_sheet(const Beam *beam, Node *node, int sheet) {
    const int32_t *room = beam->search->sheets[sheet].room;
    node->sheet = sheet;
    node->depth = room[beam->search->manner.is_upwards];
    node->count = 1;
    ledges_reset(&(Ledges){node->ledges, 0}, room[!beam->search->manner.is_upwards], node->depth);
}

// Gives up gaps until one holds a rectangle. False if the rest can no longer fit.
static bool find_gap(const Beam *beam, Node *node) {
    int32_t deepest = survey(beam, node);
    if (deepest == 0) return true;
    while (node->waste <= beam->spare) {
        Ledges ledges = {node->ledges, node->count};
        bool is_last = node->sheet + 1 == beam->search->sheet_count;
        node->gap = ledges_lowest(&ledges);
        int32_t depth = node->depth - node->ledges[node->gap].level;
        if (is_last && depth < deepest) return false;
        if (depth == 0) {
            open_sheet(beam, node, node->sheet + 1);
            continue;
        }
        if (beam->search->manner.takes_narrowest) node->gap = ledges_narrowest(&ledges);
        const Ledge *at = &node->ledges[node->gap];
        int32_t span = at[1].start - at->start, level = lesser(at[-1].level, at[1].level);
        if (holds_any(beam, node, span, node->depth - at->level)) return node->count < MOST_LEDGES;
        node->waste += (double)span * (level - at->level);
        ledges_raise(&ledges, node->gap, span, false, level);
        node->count = ledges.count;
    }
    return false;
}

// Places a rectangle in the node's gap, and says where: across, and along.
static void advance(const Beam *beam, Node *node, int32_t choice, int32_t at[2]) {
    int position = item_kind(choice);
    const Copy *copy = &beam->copies[position];
    const Ledge *gap = &node->ledges[node->gap];
    int32_t span = copy->span[item_turn(choice)],
            level = gap->level + copy->depth[item_turn(choice)];
    at[0] = choice & ITEM_OTHER_END ? gap[1].start - span : gap->start;
    at[1] = gap->level;
    if (node->depth - level < node->least[1]) {
        node->waste += (double)span * (node->depth - level);
        level = node->depth;
    }
    Ledges ledges = {node->ledges, node->count};
    ledges_raise(&ledges, node->gap, span, choice & ITEM_OTHER_END, level);
    node->count = ledges.count;
    node->merit += copy->merit;
    node->key ^= hash_mix((uint64_t)position + 1);
    node->left[position / WORD] ^= (uint64_t)1 << position % WORD;
}

// Skylines of the same ledges count as one, whatever their order and whichever rectangles made
// them. That keeps the beam varied. But a level one, as on a new sheet, says nothing by itself.
static bool is_new(Beam *beam, const Node *node) {
    uint64_t key = (uint64_t)node->sheet + (node->count == 1 ? node->key : 0);
    for (const Ledge *at = &node->ledges[1]; at <= &node->ledges[node->count]; at++)
        key += hash_mix((uint64_t)(at[1].start - at->start) << 32 | (uint32_t)at->level);
    uint64_t *slot = &beam->seen[key & (beam->seen_size - 1)];
    if (*slot == key) return false;
    *slot = key;
    return true;
}

static bool start(const Beam *beam, Node *node) {
    *node = (Node){0};
    open_sheet(beam, node, 0);
    for (int i = 0; i < beam->count; i++) node->left[i / WORD] |= (uint64_t)1 << i % WORD;
    return find_gap(beam, node);
}

static void go_down(Beam *beam, int level) {
    Decoder *decoder = &beam->search->decoder;
    int64_t work = 20 + (int64_t)(beam->count - level) * decoder->turns;
    beam->child_count = 0;
    beam->worst = INFINITY;
    for (int i = 0; i < beam->node_count && decoder_spend(decoder, work); i++) expand(beam, i);
    cull(beam);
    beam->node_count = 0;
    for (int i = 0; i < beam->child_count && decoder_spend(decoder, work); i++) {
        Move move = beam->children[i].move;
        Node *node = &beam->next_nodes[beam->node_count];
        const Node *parent = &beam->nodes[move.parent];
        memcpy(node, parent, offsetof(Node, ledges) + (size_t)(parent->count + 2) * sizeof(Ledge));
        advance(beam, node, move.choice, (int32_t[2]){0});
        if (!find_gap(beam, node) || !is_new(beam, node)) continue;
        beam->history[(size_t)level * (size_t)beam->options.width + (size_t)beam->node_count++] =
            move;
    }
    Node *done = beam->nodes;
    beam->nodes = beam->next_nodes;
    beam->next_nodes = done;
}

// Makes the moves that led to the first node again.
static bool retrace(Beam *beam) {
    Laid *laid = beam->search->decoder.laid;
    for (int level = beam->count - 1, index = 0; level >= 0; level--) {
        Move move = beam->history[(size_t)level * (size_t)beam->options.width + (size_t)index];
        laid[level].item = move.choice;
        index = move.parent;
    }
    beam->search->loose.laid.count = 0;
    Node *node = &beam->nodes[0];
    start(beam, node);
    int along = beam->search->manner.is_upwards;
    for (int i = 0; i < beam->search->sheet_count; i++) beam->search->sheets[i].laid.count = 0;
    for (int level = 0; level < beam->count; level++) {
        int32_t choice = laid[level].item, at[2];
        Load *sheet = &beam->search->sheets[node->sheet];
        if (!ARRAY_RESERVE(sheet->laid, sheet->laid.count + 1)) return false;
        advance(beam, node, choice, at);
        find_gap(beam, node);
        Item item = beam->copies[item_kind(choice)].item + (choice & ITEM_TURNED);
        ARRAY_PUSH(sheet->laid, (Laid){item, {at[!along], at[along]}, level});
        sheet->manner = beam->search->manner;
    }
    return true;
}

static int by_kind(const void *one, const void *other) {
    return item_kind(((const Laid *)one)->item) - item_kind(((const Laid *)other)->item);
}

static void measure(Beam *beam) {
    Search *search = beam->search;
    Item items[BEAM_MOST_ITEMS] = {0};
    double sizes[BEAM_MOST_ITEMS];
    Laid *all = search->decoder.laid;
    search_gather(search, all);
    qsort(all, (size_t)beam->count, sizeof *all, by_kind);
    for (int i = 0; i < beam->count; i++) items[i] = ITEM_FLAGS * item_kind(all[i].item);
    search_sizes(search, items, beam->count, sizes);
    for (int i = 0; i < beam->count; i++) {
        const Rectangle *kind = &search->decoder.kinds[item_kind(items[i])];
        Copy *copy = &beam->copies[i];
        for (int turn = 0; turn < 2; turn++) {
            copy->span[turn] = kind->size[turn][!search->manner.is_upwards];
            copy->depth[turn] = kind->size[turn][search->manner.is_upwards];
        }
        copy->least[0] = lesser(copy->span[0], copy->span[1]);
        copy->least[1] = lesser(copy->depth[0], copy->depth[1]);
        copy->item = items[i];
        copy->repeats = i > 0 && items[i - 1] == items[i];
        copy->merit = copy->first_merit = beam->options.size * sizes[i];
        beam->spare -= kind->area;
    }
    for (int i = 0; i < search->sheet_count; i++)
        beam->spare += (1 + 1e-12) * search->sheets[i].room[0] * search->sheets[i].room[1];
    beam->per_waste = beam->options.thrift * beam->count / (fabs(beam->spare) + 1);
}

// What the last survivors failed to place is worth more next time.
static void urge_left(Beam *beam, int survivors) {
    const Node *node = &beam->next_nodes[search_draw(beam->search, survivors)];
    for (int i = 0; i < beam->count; i++) {
        Copy *copy = &beam->copies[i];
        copy->merit += beam->options.fading * (copy->first_merit - copy->merit);
        if (!(node->left[i / WORD] >> i % WORD & 1)) continue;
        copy->merit += beam->search->urge * copy->first_merit * random_float(&beam->search->random);
    }
}

static bool run(Beam *beam) {
    measure(beam);
    do {
        memset(beam->seen, 0, beam->seen_size * sizeof *beam->seen);
        beam->node_count = start(beam, beam->nodes);
        if (beam->node_count == 0) break;
        int survivors = 0;
        for (int level = 0; level < beam->count && beam->node_count > 0; level++) {
            survivors = beam->node_count;
            go_down(beam, level);
        }
        if (beam->node_count > 0) return retrace(beam);
        urge_left(beam, survivors);
    } while (search_goes_on(beam->search));
    return true;
}

bool search_beam(Search *search, BeamOptions options) {
    int count = search->item_count;
    if (search->loose.laid.count == 0) return true;
    Beam beam = {.search = search,
                 .options = options,
                 .count = count,
                 .words = (count + WORD - 1) / WORD,
                 .seen_size = 64};
    size_t width = (size_t)options.width;
    while (beam.seen_size < 4 * width) beam.seen_size *= 2;
    beam.copies = calloc((size_t)count, sizeof(Copy));
    beam.nodes = malloc(width * sizeof(Node));
    beam.next_nodes = malloc(width * sizeof(Node));
    beam.children = calloc(2 * width, sizeof(Child));
    beam.history = calloc(width * (size_t)count, sizeof(Move));
    beam.seen = calloc(beam.seen_size, sizeof(uint64_t));
    bool has_memory = beam.copies && beam.nodes && beam.next_nodes && beam.children &&
                      beam.history && beam.seen && run(&beam);
    free(beam.copies);
    free(beam.nodes);
    free(beam.next_nodes);
    free(beam.children);
    free(beam.history);
    free(beam.seen);
    return has_memory;
}
