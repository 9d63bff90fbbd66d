// Looks for patterns that are worth more than their sheets, by ruin and recreate on one sheet at a
// time. It starts from the patterns in use, which just pay their way, so any gain is enough.
#include <math.h>
#include <stdlib.h>

#include "guillotine/table.h"
#include "panels/relaxation.h"
#include "support/stop.h"

enum { MOST_RUINED = 3, STARTS_PER_EMPTY = 8, LEAST_STARTS = 24, STEPS_PER_DOUBT = 6 };

static const double LEAST_GAIN = 1e-6 * PRICE_OF_DEAREST;
static const float MOST_NOISE = 0.06F;    // on a piece's price
static const float USUAL_DISTRUST = 0.3F; // of the table, which knows no limit on copies or stages

// A piece with a price, one way round.
typedef struct Offer {
    Size size, cells;
    int32_t piece, row;
    float price;
} Offer;

typedef struct Pricer {
    Relaxation *relaxation;
    PricingOptions options;
    PlateJob job; // one sheet that holds every stock
    Table table;
    ARRAY(Offer) offers; // from the narrowest up
    int32_t *loose;      // by row, beside those on `panel`
    float *shares;       // by row: of its price, what the patterns found so far leave
    Panel panel, saved;
    int64_t work;
    bool failed; // memory ran out
} Pricer;

static int draw(Pricer *pricer, int count) {
    return (int)((random_next(&pricer->options.random) >> 32) * (uint64_t)count >> 32);
}

static float chance(Pricer *pricer) {
    return (float)(random_next(&pricer->options.random) >> 40) * 0x1p-24F;
}

static void loosen(Pricer *pricer, const Panel *panel, int first, int end, int sign) {
    for (int i = first; i < end; i++) {
        int32_t piece = panel->pattern.items[i].token;
        if (piece >= 0) pricer->loose[pricer->relaxation->row_of[piece]] += sign;
    }
}

static double worth_of(const Pricer *pricer, const Panel *panel) {
    double worth = 0;
    for (int i = 0; i < panel->pattern.count; i++) {
        int32_t piece = panel->pattern.items[i].token;
        if (piece < 0) continue;
        worth += (double)pricer->job.pieces[piece].profit *
                 pricer->shares[pricer->relaxation->row_of[piece]];
    }
    return worth;
}

// The piece that promises most, with what the table expects of the space that it leaves.
static const Offer *best_offer(Pricer *pricer, Size gap, float noise, float trust) {
    const Table *table = &pricer->table;
    const Size cells = table_cells(table, gap);
    const int32_t *whole = table_row(table, cells.height);
    const Offer *best = NULL, *offer = pricer->offers.items, *end = offer + pricer->offers.count;
    float highest = 0;
    uint32_t bits = (uint32_t)random_next(&pricer->options.random);
    for (; offer < end && offer->size.width <= gap.width; offer++) {
        if (offer->size.height > gap.height || pricer->loose[offer->row] == 0) continue;
        const int32_t *above = table_row(table, cells.height - offer->cells.height);
        int32_t beside = cells.width - offer->cells.width;
        int32_t in_row = table_row(table, offer->cells.height)[beside] + above[cells.width];
        int32_t in_column = whole[beside] + above[offer->cells.width];
        bits = bits * 1664525U + 1013904223U;
        float score = offer->price * pricer->shares[offer->row] *
                          (1 + noise * (float)(bits >> 8) * 0x1p-24F) +
                      trust * (float)(in_row > in_column ? in_row : in_column);
        if (score <= highest) continue;
        highest = score;
        best = offer;
    }
    pricer->work += offer - pricer->offers.items + 4;
    return best;
}

// Puts a piece into one of the largest gaps that takes one.
static bool insert(Pricer *pricer, float noise, float trust) {
    Panel *panel = &pricer->panel;
    const PanelRules *rules = &pricer->relaxation->packing.rules;
    pricer->failed |= !panel_find_gaps(panel, rules);
    pricer->work += 4 * (int64_t)panel->pattern.count + 16;
    while (!pricer->failed && panel->gaps.count > 0) {
        Gap *gaps = panel->gaps.items, *largest = gaps;
        float most = 0;
        for (Gap *gap = gaps; gap < gaps + panel->gaps.count; gap++) {
            float area = (float)size_area(gap->size) * (1 + chance(pricer));
            if (area <= most) continue;
            most = area;
            largest = gap;
        }
        pricer->work += panel->gaps.count;
        const Offer *offer = best_offer(pricer, largest->size, noise, trust);
        if (offer) {
            pricer->loose[offer->row]--;
            pricer->failed |= !panel_insert(panel, rules, *largest, offer->piece);
            return !pricer->failed;
        }
        *largest = gaps[--panel->gaps.count];
    }
    return false;
}

static void ruin_and_recreate(Pricer *pricer) {
    Panel *panel = &pricer->panel;
    for (int nodes = 1 + draw(pricer, MOST_RUINED); nodes > 0 && panel->used > 0; nodes--) {
        int node = draw(pricer, panel->pattern.count);
        loosen(pricer, panel, panel->pattern.items[node].start, node + 1, +1);
        panel_remove(panel, &pricer->relaxation->packing.rules, node);
    }
    panel->has_gaps = false;
    float noise = MOST_NOISE * chance(pricer), distrust = chance(pricer);
    if (draw(pricer, STEPS_PER_DOUBT) > 0) distrust *= USUAL_DISTRUST * distrust;
    float trust = (1 - distrust) / (float)pricer->table.scale;
    const int64_t most_work = pricer->work + (1 << 22); // panels of very many pieces are slow
    for (bool inserted = true; inserted && pricer->work < most_work;)
        inserted = insert(pricer, noise, trust);
}

static bool must_end(const Pricer *pricer) {
    return pricer->failed || stop_reason() || clock_seconds() > pricer->options.deadline;
}

// If `panel` pays, at the last prices or the smoothed ones, it joins the pool. Its pieces then get
// so much cheaper that it only just pays, and so the next patterns turn to other pieces.
static void offer_to_pool(Pricer *pricer, double worth) {
    Relaxation *relaxation = pricer->relaxation;
    const Pattern *pattern = &pricer->panel.pattern;
    double hurdle = (double)relaxation_hurdle(relaxation, pricer->panel.stock), last_worth = 0;
    for (int i = 0; i < pattern->count; i++) {
        int32_t piece = pattern->items[i].token;
        if (piece < 0) continue;
        last_worth += (double)relaxation->packing.pieces[piece].profit;
        if (worth > hurdle) pricer->shares[relaxation->row_of[piece]] *= (float)(hurdle / worth);
    }
    if (fmax(worth, last_worth) >= hurdle + LEAST_GAIN)
        pricer->failed |= relaxation_add(relaxation, &pricer->panel) != STATUS_OK;
}

static void improve(Pricer *pricer, int64_t work) {
    Panel *panel = &pricer->panel;
    const int64_t until = pricer->work + work, work_between_clocks = 1 << 16;
    int64_t next_clock = pricer->work + work_between_clocks;
    loosen(pricer, panel, 0, panel->pattern.count, -1);
    double worth = worth_of(pricer, panel);
    do {
        pricer->failed |= !panel_assign(&pricer->saved, panel);
        if (pricer->failed) return;
        ruin_and_recreate(pricer);
        double reached = worth_of(pricer, panel);
        if (reached >= worth) {
            worth = reached;
        } else {
            Panel worse = *panel;
            *panel = pricer->saved;
            pricer->saved = worse;
            loosen(pricer, &worse, 0, worse.pattern.count, +1);
            loosen(pricer, panel, 0, panel->pattern.count, -1);
        }
        if (pricer->work < next_clock) continue;
        if (must_end(pricer)) break;
        next_clock = pricer->work + work_between_clocks;
    } while (pricer->work < until);
    loosen(pricer, panel, 0, panel->pattern.count, +1);
    if (!pricer->failed) offer_to_pool(pricer, worth);
}

static int compare_offers(const void *first, const void *second) {
    const Offer *a = first, *b = second;
    return a->size.width != b->size.width ? a->size.width - b->size.width : a->piece - b->piece;
}

static Status start(Pricer *pricer) {
    const Relaxation *relaxation = pricer->relaxation;
    const Packing *packing = &relaxation->packing;
    PlateJob *job = &pricer->job;
    *job = (PlateJob){.size = {1, 1}, .kinds = packing->kinds};
    job->pieces = calloc((size_t)job->kinds, sizeof(Piece));
    pricer->loose = calloc((size_t)job->kinds, sizeof(int32_t));
    pricer->shares = calloc((size_t)job->kinds, sizeof(float));
    if (!job->pieces || !pricer->loose || !pricer->shares ||
        !ARRAY_RESERVE(pricer->offers, job->kinds))
        return STATUS_OUT_OF_MEMORY;
    for (const Stock *stock = packing->stock; stock < packing->stock + packing->stock_count;
         stock++) {
        if (stock->size.width > job->size.width) job->size.width = stock->size.width;
        if (stock->size.height > job->size.height) job->size.height = stock->size.height;
    }
    for (int i = 0; i < job->kinds; i++) {
        job->pieces[i] = packing->pieces[i];
        job->pieces[i].quantity = *loose_copies(packing->pieces, i);
        Row row = relaxation->rows[relaxation->row_of[i]];
        job->pieces[i].profit +=
            (int64_t)(pricer->options.smoothing * (row.usual_price - (double)row.price));
        pricer->loose[relaxation->row_of[i]] = job->pieces[i].quantity;
        pricer->shares[relaxation->row_of[i]] = 1;
    }
    Status status = table_init(&pricer->table, job, NULL, pricer->options.cells);
    for (int i = 0; status == STATUS_OK && i < job->kinds; i++) {
        Piece piece = job->pieces[i];
        if (piece.quantity == 0) continue;
        ARRAY_PUSH(pricer->offers, (Offer){piece.size, table_cells(&pricer->table, piece.size), i,
                                           relaxation->row_of[i], (float)piece.profit + 1});
    }
    if (pricer->offers.count > 1)
        qsort(pricer->offers.items, (size_t)pricer->offers.count, sizeof(Offer), compare_offers);
    return status;
}

// Sets `panel` to a column's, or with -1 to an empty sheet.
static void begin_with(Pricer *pricer, int column) {
    Relaxation *relaxation = pricer->relaxation;
    Panel empty = {.stock = draw(pricer, relaxation->packing.stock_count), .copies = 1};
    empty.size = relaxation->packing.stock[empty.stock].size;
    const Panel *source = column < 0 ? &empty : &relaxation->columns.items[column].panel;
    pricer->failed |= !panel_assign(&pricer->panel, source);
    if (!pricer->failed) relaxation_trim(relaxation, &pricer->panel);
}

static void search(Pricer *pricer) {
    const Relaxation *relaxation = pricer->relaxation;
    int *starts = calloc(2 * (size_t)relaxation->columns.count + LEAST_STARTS, sizeof *starts);
    int count = 0;
    pricer->failed |= !starts;
    if (!starts) return;
    for (int i = 0; i < relaxation->columns.count; i++) {
        if (relaxation->columns.items[i].amount > 0) starts[count++] = i;
    }
    for (int empty = count / STARTS_PER_EMPTY; empty > 0 || count < LEAST_STARTS; empty--)
        starts[count++] = -1;
    int64_t work = pricer->options.work / count;
    while (count > 0 && !must_end(pricer)) {
        int *next = &starts[draw(pricer, count)];
        begin_with(pricer, *next);
        *next = starts[--count];
        if (!pricer->failed && relaxation->packing.stock[pricer->panel.stock].left > 0)
            improve(pricer, work);
    }
    free(starts);
}

Status relaxation_price(Relaxation *relaxation, PricingOptions options) {
    Pricer pricer = {.relaxation = relaxation, .options = options};
    Status status = start(&pricer);
    if (status == STATUS_OK) search(&pricer);
    table_destroy(&pricer.table);
    panel_destroy(&pricer.panel);
    panel_destroy(&pricer.saved);
    free(pricer.job.pieces);
    free(pricer.offers.items);
    free(pricer.loose);
    free(pricer.shares);
    if (pricer.failed) return STATUS_OUT_OF_MEMORY;
    return stop_reason() ? STATUS_STOPPED : status;
}
