// Guided local search on overlap (after Umetani and others, 2009; Gardeyn and others, 2025). Each
// sweep moves every piece that overlaps. A rule then changes each pair's weight: usually it
// grows while they overlap and decays once they do not, so that no overlap can stay in one place.
#include <math.h>
#include <stdlib.h>

#include "nest/nest.h"
#include "support/stop.h"

static const double PROGRESS = 0.98; // the share of the least overlap below which a search goes on

static bool overlaps(const Item *item) {
    for (int i = 0; i < item->links.count; i++) {
        if (item->links.items[i].overlap > 0) return true;
    }
    return false;
}

static bool is_over(const Nest *nest, SeparateOptions options) {
    return nest->work >= options.work || nest->failed || stop_reason() ||
           clock_seconds() > options.deadline;
}

// A bit for each of its first links, if that one overlaps.
static uint64_t overlapping(const Item *item) {
    uint64_t bits = 0;
    for (int i = 0; i < item->links.count && i < 64; i++)
        bits |= (uint64_t)(item->links.items[i].overlap > 0) << i;
    return bits;
}

// Moves an item; and then those that it has come to overlap, while the room that it left is free.
// NOLINTNEXTLINE(misc-no-recursion): at most `ejections` calls deep
static void eject(Nest *nest, int index, MoveOptions options, int ejections) {
    const Item *item = &nest->items.items[index];
    if (item->is_fixed || !overlaps(item)) return;
    uint64_t before = overlapping(item);
    nest_move(nest, index, options);
    if (ejections == 0) return;
    for (uint64_t bits = overlapping(item) & ~before; bits; bits &= bits - 1)
        eject(nest, item->links.items[__builtin_ctzll(bits)].other, options, ejections - 1);
}

static void sweep(Nest *nest, SeparateOptions options) {
    int *order = nest->order.items, count = 0;
    for (int i = 0; i < nest->copy_count; i++) {
        if (nest->items.items[i].is_fixed || !overlaps(&nest->items.items[i])) continue;
        int place = nest_draw(nest, ++count);
        order[count - 1] = order[place];
        order[place] = i;
    }
    nest->work += nest->copy_count;
    for (int i = 0; i < count && (i % 8 != 7 || !is_over(nest, options)); i++)
        eject(nest, order[i], options.move, options.ejections);
}

// Lists every link as a row of nest->pairs. False when memory runs out.
static bool describe_pairs(Nest *nest, double idle) {
    const Item *items = nest->items.items;
    Batch *pairs = &nest->pairs;
    double worst = 0;
    int count = 0;
    for (const Item *item = items; item < items + nest->copy_count; item++) {
        count += item->links.count;
        for (int i = 0; i < item->links.count; i++)
            worst = most_of(worst, item->links.items[i].overlap);
    }
    pairs->count = 0;
    if (!batch_reserve(pairs, count + 1)) return false;
    double *weights = batch_column(pairs, PAIR_WEIGHT), *shares = batch_column(pairs, PAIR_OVERLAP);
    double *idles = batch_column(pairs, PAIR_IDLE);
    int row = 0;
    for (const Item *item = items; item < items + nest->copy_count; item++) {
        for (int i = 0; i < item->links.count; i++, row++) {
            weights[row] = item->links.items[i].weight;
            shares[row] = worst > 0 ? item->links.items[i].overlap / worst : 0;
            idles[row] = idle;
        }
    }
    pairs->count = count;
    return true;
}

// Both copies of a link change alike. No weight falls below 1, that of a pair without a link.
static void reweigh(Nest *nest, SeparateOptions options, int idle) {
    const double heaviest = 1e30;
    if (!describe_pairs(nest, (double)idle / options.patience)) {
        nest->failed = true;
        return;
    }
    batch_score(&nest->pairs, options.weight_rule, options.weight_rule_length);
    const double *weight = batch_column(&nest->pairs, BATCH_COLUMNS);
    Item *items = nest->items.items;
    for (Item *item = items; item < items + nest->copy_count; item++) {
        int kept = 0;
        for (int i = 0; i < item->links.count; i++, weight++) {
            Link link = item->links.items[i];
            link.weight = most_of(1, least_of(*weight, heaviest));
            if (link.weight > 1 || link.overlap > 0) item->links.items[kept++] = link;
        }
        item->links.count = kept;
    }
}

static void forget_weights(Nest *nest) {
    for (Item *item = nest->items.items; item < nest->items.items + nest->copy_count; item++) {
        int kept = 0;
        for (int i = 0; i < item->links.count; i++) {
            Link link = item->links.items[i];
            if (link.overlap > 0) item->links.items[kept++] = (Link){link.other, link.overlap, 1};
        }
        item->links.count = kept;
    }
}

static void record(const Nest *nest, Placing *placings) {
    for (int i = 0; i < nest->copy_count; i++) placings[i] = nest->items.items[i].placing;
}

static void return_to(Nest *nest, const Placing *placings) {
    for (int i = 0; i < nest->copy_count; i++) {
        Placing now = nest->items.items[i].placing, then = placings[i];
        if (now.sheet != then.sheet || now.pose != then.pose || now.tilt != then.tilt ||
            now.at.x != then.at.x || now.at.y != then.at.y) {
            nest_put(nest, i, then);
        }
    }
}

bool nest_separate(Nest *nest, SeparateOptions options) {
    Placing *best = calloc((size_t)nest->copy_count + 1, sizeof *best);
    nest->failed |= !best;
    if (!best) return false;
    options.work += nest->work;
    for (int i = 0; i < nest->copy_count; i++) nest->items.items[i].afar = 0;
    forget_weights(nest);
    record(nest, best);
    double least = nest_overlap(nest);
    int failures = 0;
    while (least > 0 && failures < options.tries && !is_over(nest, options)) {
        double at_start = least;
        for (int idle = 0; least > 0 && idle < options.patience && !is_over(nest, options);
             idle++) {
            sweep(nest, options);
            double overlap = nest_overlap(nest);
            if (overlap < PROGRESS * least) idle = 0;
            if (overlap < least) record(nest, best);
            least = least_of(least, overlap);
            reweigh(nest, options, idle);
        }
        failures = least < PROGRESS * at_start ? 0 : failures + 1;
        return_to(nest, best);
        forget_weights(nest);
    }
    free(best);
    return least == 0 || !is_over(nest, options);
}

// A movable item, more often a large one, that is not of the given kind; or LOOSE.
static int draw_large(Nest *nest, int unlike) {
    int chosen = LOOSE;
    double total = 0;
    for (int i = 0; i < nest->copy_count; i++) {
        const Item *item = &nest->items.items[i];
        if (item->is_fixed || item->placing.sheet == LOOSE || item->kind == unlike) continue;
        double area = nest->kinds.items[item->kind].form.area;
        total += area;
        if (random_float(&nest->random) * total <= area) chosen = i;
    }
    return chosen;
}

void nest_disturb(Nest *nest) {
    int pair[2] = {draw_large(nest, LOOSE), LOOSE};
    if (pair[0] != LOOSE) pair[1] = draw_large(nest, nest->items.items[pair[0]].kind);
    if (pair[1] == LOOSE) return;
    Placing placings[2];
    for (int i = 0; i < 2; i++) {
        const Item *item = &nest->items.items[pair[i]];
        Placing other = nest->items.items[pair[!i]].placing;
        Bounds range;
        if (!nest_range(nest, nest_body(nest, item), other.sheet, &range)) return;
        placings[i] = (Placing){other.sheet, item->placing.pose, item->placing.tilt,
                                clamped_to(other.at, range)};
    }
    for (int i = 0; i < 2; i++) nest_put(nest, pair[i], placings[i]);
}
