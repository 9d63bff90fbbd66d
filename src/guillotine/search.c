// The block search. Blocks of one size form a group, best first, so that most pairs of groups are
// dismissed by their tops, and the rest are read only as far as they can pass.
#include "guillotine/search.h"

#include <math.h>
#include <stdlib.h>

#include "guillotine/bands.h"
#include "guillotine/tally.h"
#include "support/stop.h"

typedef struct Block {
    uint64_t key; // a hash of its pieces
    int64_t profit;
    Size size;
    int32_t value;
    int32_t token, first, second; // a piece, or a join of two earlier blocks
    Stages stages;
} Block;

// A group, as seen along one axis.
typedef struct Group {
    int32_t cells, top_value;
    int32_t first, end; // its blocks
} Group;

typedef ARRAY(Group) Groups;

// The groups worth joining in a strip so many cells across: those that fill it, and thinner ones.
typedef struct Lane {
    Groups full, thinner;
} Lane;

typedef struct Search {
    const Table *table;
    SearchOptions options;
    Tally tally;
    Bands bands;
    ARRAY(Block) blocks;
    ARRAY(uint64_t) counts; // tally.words for each block
    Lane lanes[2][TABLE_MAX_CELLS + 1];
    size_t lane_bytes;
    Block best;
    int64_t work, next_check;
    bool ended, out_of_memory;
} Search;

static uint64_t *counts_of(const Search *search, int block) {
    return search->counts.items + (ptrdiff_t)block * search->tally.words;
}

static bool have_room(Search *search, bool reserved) {
    search->out_of_memory |= !reserved;
    search->ended |= !reserved;
    return !search->ended;
}

static void check_limits(Search *search) {
    const int64_t work_between_checks = 1 << 17;
    if (search->work < search->next_check) return;
    search->next_check = search->work + work_between_checks;
    size_t bytes = bands_bytes(&search->bands) + search->lane_bytes +
                   (size_t)search->blocks.count * sizeof(Block) +
                   (size_t)search->counts.count * sizeof(uint64_t);
    have_room(search, bytes <= search->options.most_bytes);
    search->ended |= stop_reason() || clock_seconds() > search->options.deadline;
}

// A profit in the table's values, rounded up.
static int32_t value_of(const Table *table, double profit) {
    double value = (profit - table->refund) * table->scale + 1;
    return value < 0 ? 0 : value < -TABLE_NO_ROOM ? (int32_t)value : -TABLE_NO_ROOM;
}

// The least value for which table_profit passes a profit.
static int32_t value_to_beat(const Table *table, int64_t profit) {
    int32_t low = 0, high = -TABLE_NO_ROOM;
    while (low < high) {
        int32_t middle = low + (high - low) / 2;
        if (table_profit(table, middle) > profit) {
            high = middle;
        } else {
            low = middle + 1;
        }
    }
    return low;
}

static void note_best(Search *search, Block block) {
    search->best = block;
    bands_raise(&search->bands, value_to_beat(search->table, block.profit));
}

static Block joined(const Search *search, int first, int second, Axis axis) {
    const Block *a = &search->blocks.items[first], *b = &search->blocks.items[second];
    return (Block){a->key + b->key,
                   a->profit + b->profit,
                   size_joined(a->size, b->size, axis),
                   a->value + b->value,
                   join_along(axis),
                   first,
                   second,
                   stages_joined(a->stages, b->stages, axis)};
}

// Where stages count, blocks are alike only if their stages are too.
static uint64_t sighting_key(const Search *search, Block block) {
    uint64_t stages = (uint64_t)block.stages.from[0] << 8 | block.stages.from[1];
    return saw_is_restricted(&search->table->job->saw) ? block.key ^ stages << 40 : block.key;
}

// `candidate.rank` is the table's bound, which has passed.
static void consider(Search *search, Candidate candidate, int band) {
    const PlateJob *job = search->table->job;
    const uint64_t *a = counts_of(search, candidate.first),
                   *b = counts_of(search, candidate.second);
    if (!tally_allows(&search->tally, a, b)) return;
    Block block = joined(search, candidate.first, candidate.second, candidate.axis);
    if (!stages_within(block.stages, &job->saw)) return;
    if (blocks_first_cut(candidate.axis, block.size, job->size, &job->saw)) return;
    if (block.profit > search->best.profit) note_best(search, block);
    int64_t area_left = size_area(job->size) - size_area(block.size);
    double by_area = (double)block.profit + tally_knapsack(&search->tally, a, b, area_left);
    int32_t rank = value_of(search->table, by_area * (1 + 1e-11));
    if (rank < candidate.rank) candidate.rank = rank;
    search->work += 8;
    if (candidate.rank >= search->bands.least[band] &&
        bands_is_new(&search->bands, sighting_key(search, block), block.size)) {
        have_room(search, bands_add(&search->bands, band, candidate));
    }
}

static void join_groups(Search *search, Group a, Group b, Axis axis, int32_t around) {
    const Block *blocks = search->blocks.items;
    Size size = size_joined(blocks[a.first].size, blocks[b.first].size, axis);
    Size plate = search->table->job->size;
    if (!size_fits(size, plate)) return;
    float share = (float)size_area(size) / (float)size_area(plate);
    int band = (int)(sqrtf(share) * (BAND_COUNT - 1));
    if (band < search->bands.open) band = search->bands.open;
    const int32_t *least = &search->bands.least[band];
    for (int i = a.first; i < a.end && blocks[i].value + b.top_value + around >= *least; i++) {
        int32_t base = blocks[i].value + around;
        for (int j = a.first == b.first ? i : b.first; j < b.end; j++) {
            if (base + blocks[j].value < *least) break;
            search->work += 4;
            consider(search, (Candidate){base + blocks[j].value, i, j, axis}, band);
        }
        check_limits(search);
        if (search->ended) return;
    }
}

static void join_lane(Search *search, Group group, const Groups *others, Axis axis, int across) {
    const int32_t *around = table_around(search->table, axis, across) + group.cells;
    const int32_t too_long = size_along(search->table->cells, axis) + 1 - group.cells;
    const int32_t needed = search->bands.least_of_all - group.top_value;
    for (const Group *other = others->items; other < others->items + others->count; other++) {
        int32_t rest = around[other->cells < too_long ? other->cells : too_long];
        if (other->top_value + rest >= needed) join_groups(search, group, *other, axis, rest);
    }
    search->work += others->count;
}

// Joins a new group to itself and to all before it.
static void add_group(Search *search, int first, int end) {
    const Block top = search->blocks.items[first];
    Size cells = table_cells(search->table, top.size);
    for (Axis axis = AXIS_X; axis <= AXIS_Y; axis++) {
        Group group = {size_along(cells, axis), top.value, first, end};
        int32_t own = size_across(cells, axis), last = size_across(search->table->cells, axis);
        for (int32_t across = own; across <= last; across++) {
            int32_t around = table_around(search->table, axis, across)[group.cells];
            if (top.value + around < search->bands.least_of_all) break;
            Lane *lane = &search->lanes[axis][across];
            Groups *groups = across == own ? &lane->full : &lane->thinner;
            if (!have_room(search, ARRAY_RESERVE(*groups, groups->count + 1))) return;
            ARRAY_PUSH(*groups, group);
            search->lane_bytes += sizeof group;
            join_lane(search, group, &lane->full, axis, across);
            if (across == own) join_lane(search, group, &lane->thinner, axis, across);
            check_limits(search);
        }
    }
}

static int compare_blocks(const void *first, const void *second) {
    const Block *a = first, *b = second;
    if (a->size.width != b->size.width) return a->size.width - b->size.width;
    if (a->size.height != b->size.height) return a->size.height - b->size.height;
    return a->value != b->value ? b->value - a->value : (a->key > b->key) - (a->key < b->key);
}

// Groups the blocks from `first` on, counts their pieces, and joins them.
static void settle(Search *search, int first) {
    Block *blocks = search->blocks.items;
    int end = search->blocks.count, words = search->tally.words;
    bool may_grow = (size_t)end * (size_t)words * sizeof(uint64_t) <= search->options.most_bytes;
    if (!have_room(search, may_grow && ARRAY_RESERVE(search->counts, end * words))) return;
    search->counts.count = end * words;
    qsort(blocks + first, (size_t)(end - first), sizeof *blocks, compare_blocks);
    for (int i = first; i < end; i++) {
        uint64_t *counts = counts_of(search, i);
        for (int word = 0; word < words; word++) {
            counts[word] = blocks[i].token >= 0 ? 0
                                                : counts_of(search, blocks[i].first)[word] +
                                                      counts_of(search, blocks[i].second)[word];
        }
        if (blocks[i].token < 0) continue;
        Field field = search->tally.fields[search->tally.field_of[blocks[i].token]];
        counts[field.word] = UINT64_C(1) << field.shift;
    }
    for (int i = first + 1; i <= end && !search->ended; i++) {
        if (i < end && size_fits(blocks[i].size, blocks[first].size) &&
            size_fits(blocks[first].size, blocks[i].size)) {
            continue;
        }
        add_group(search, first, i);
        first = i;
    }
}

static void add_pieces(Search *search) {
    const PlateJob *job = search->table->job;
    if (!have_room(search, ARRAY_RESERVE(search->blocks, job->kinds))) return;
    for (int i = 0; i < job->kinds; i++) {
        Piece piece = job->pieces[i];
        if (search->tally.field_of[i] < 0) continue;
        Block block = {.key = job->piece_keys[piece.twin < i ? piece.twin : i],
                       .profit = piece.profit,
                       .size = piece.size,
                       .value = search->table->values[i],
                       .token = i};
        ARRAY_PUSH(search->blocks, block);
        if (block.profit > search->best.profit) note_best(search, block);
    }
    settle(search, 0);
}

static void add_bands(Search *search) {
    Candidates taken = {0};
    while (!search->ended && bands_take(&search->bands, &taken)) {
        int first = search->blocks.count;
        if (!have_room(search, ARRAY_RESERVE(search->blocks, first + taken.count))) break;
        int32_t least = value_to_beat(search->table, search->best.profit);
        for (const Candidate *next = taken.items; next < taken.items + taken.count; next++) {
            Block block = joined(search, next->first, next->second, next->axis);
            if (next->rank >= least &&
                !bands_is_outdone(&search->bands, sighting_key(search, block), block.size)) {
                ARRAY_PUSH(search->blocks, block);
            }
        }
        settle(search, first);
    }
    free(taken.items);
}

// Writes the best block's tokens: each join before its operands, and then the whole reversed.
static bool write_best(const Search *search, Pattern *pattern) {
    ARRAY(int32_t) pending = {0};
    bool reserved = true;
    for (Block block = search->best;;
         block = search->blocks.items[pending.items[--pending.count]]) {
        reserved = ARRAY_RESERVE(*pattern, pattern->count + 1) &&
                   ARRAY_RESERVE(pending, pending.count + 2);
        if (!reserved) break;
        ARRAY_PUSH(*pattern, (Node){.token = block.token});
        if (block.token < 0) {
            ARRAY_PUSH(pending, block.first);
            ARRAY_PUSH(pending, block.second);
        }
        if (pending.count == 0) break;
    }
    free(pending.items);
    for (int i = 0, j = pattern->count - 1; i < j; i++, j--) {
        int32_t token = pattern->items[i].token;
        pattern->items[i].token = pattern->items[j].token;
        pattern->items[j].token = token;
    }
    return reserved;
}

static void destroy(Search *search) {
    for (int axis = 0; axis < 2; axis++) {
        for (int i = 0; i <= TABLE_MAX_CELLS; i++) {
            free(search->lanes[axis][i].full.items);
            free(search->lanes[axis][i].thinner.items);
        }
    }
    tally_destroy(&search->tally);
    bands_destroy(&search->bands);
    free(search->blocks.items);
    free(search->counts.items);
    free(search);
}

Status search_blocks(Table *table, SearchOptions options, SearchResult *result) {
    *result = (SearchResult){0};
    Status status = table_complete(table);
    Search *search = status == STATUS_OK ? calloc(1, sizeof *search) : NULL;
    if (!search) return status == STATUS_OK ? STATUS_OUT_OF_MEMORY : status;
    search->table = table;
    search->options = options;
    have_room(search,
              tally_init(&search->tally, table->job) && bands_init(&search->bands, options.width));
    note_best(search, (Block){.profit = options.beat});
    if (!search->ended) add_pieces(search);
    add_bands(search);

    int64_t profit = search->best.profit,
            dropped = table_profit(table, search->bands.highest_dropped);
    if (search->bands.highest_dropped == INT32_MIN || dropped < profit) dropped = profit;
    *result = (SearchResult){.profit = profit,
                             .bound = search->ended ? PLATE_MAX_PROFIT : dropped,
                             .work = search->work,
                             .out_of_memory = search->out_of_memory};
    if (profit > options.beat && !write_best(search, &result->pattern))
        status = STATUS_OUT_OF_MEMORY;
    destroy(search);
    return stop_reason() ? STATUS_STOPPED : status;
}
