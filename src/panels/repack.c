// Ruin and recreate. A step changes a few panels, and undoing it swaps their saved copies back.
#include <math.h>
#include <stdlib.h>

#include "guillotine/staged.h"
#include "panels/packing.h"
#include "panels/weights.h"
#include "support/stop.h"

enum { MOST_TOUCHED = 32, MOST_OFFERED = 48, MOST_SORTED = 48 };

typedef struct Repacker {
    Packing *packing;
    RepackOptions options;
    LooseList loose; // each kind with loose copies, once
    bool *is_listed;
    Weights weights;
    double *favour; // of each piece: what its weight is multiplied by when they are sorted
    int touched[MOST_TOUCHED], touched_count;
    Panel saved[MOST_TOUCHED];
    int offered[MOST_OFFERED + MOST_TOUCHED], offered_count;
    double typical_worth, worth_of_area;
    int64_t loose_worth, work;
    Stager stager;
    double labour; // since the start
    bool failed;   // memory ran out
} Repacker;

static int draw(Repacker *repacker, int count) {
    return (int)((random_next(&repacker->options.random) >> 32) * (uint64_t)count >> 32);
}

static double chance(Repacker *repacker) {
    return random_float(&repacker->options.random);
}

static void loosen(Repacker *repacker, int piece, int copies) {
    Piece *pieces = repacker->packing->pieces;
    if (pieces[piece].twin < piece) piece = pieces[piece].twin;
    pieces[piece].quantity += copies;
    repacker->loose_worth += copies * pieces[piece].profit;
    if (repacker->is_listed[piece] || pieces[piece].quantity == 0) return;
    repacker->is_listed[piece] = true;
    ARRAY_PUSH(repacker->loose, (Loose){piece, 0});
}

static void loosen_all(Repacker *repacker, const Panel *panel, int first, int end, int sign) {
    const Node *nodes = panel->pattern.items;
    for (int i = first; i < end; i++) {
        if (nodes[i].token >= 0) loosen(repacker, nodes[i].token, sign * panel->copies);
    }
}

// The panel, saved so that it may be changed; NULL if this step has changed too many.
static Panel *touch(Repacker *repacker, int index) {
    Panel *panel = &repacker->packing->panels.items[index];
    for (int i = 0; i < repacker->touched_count; i++) {
        if (repacker->touched[i] == index) return panel;
    }
    if (repacker->touched_count == MOST_TOUCHED) return NULL;
    repacker->failed |= !panel_save(&repacker->saved[repacker->touched_count], panel);
    if (repacker->failed) return NULL;
    repacker->touched[repacker->touched_count++] = index;
    repacker->work += panel->pattern.count;
    return panel;
}

static void undo(Repacker *repacker) {
    for (int i = 0; i < repacker->touched_count; i++) {
        Panel *panel = &repacker->packing->panels.items[repacker->touched[i]], changed = *panel;
        *panel = repacker->saved[i];
        repacker->saved[i] = changed;
        loosen_all(repacker, &changed, 0, changed.pattern.count, +1);
        loosen_all(repacker, panel, 0, panel->pattern.count, -1);
        packing_charge(repacker->packing, &changed, -1);
        packing_charge(repacker->packing, panel, +1);
    }
}

static int64_t free_area(const Panel *panel) {
    return panel->used > 0 ? size_area(panel->size) - panel->used : 0;
}

// A panel at random, more often one with much free.
static int draw_panel(Repacker *repacker) {
    const Panels *panels = &repacker->packing->panels;
    int one = draw(repacker, panels->count), other = draw(repacker, panels->count);
    return free_area(&panels->items[one]) > free_area(&panels->items[other]) ? one : other;
}

static void ruin(Repacker *repacker) {
    Packing *packing = repacker->packing;
    int nodes = 1 + draw(repacker, repacker->options.ruin);
    for (; nodes > 0 && packing->panels.count > 0; nodes--) {
        bool stays = repacker->touched_count > 0 && chance(repacker) < repacker->options.focus;
        int index = stays ? repacker->touched[repacker->touched_count - 1] : draw_panel(repacker);
        Panel *panel = packing->panels.items[index].used > 0 ? touch(repacker, index) : NULL;
        if (!panel) continue;
        int node = draw(repacker, panel->pattern.count);
        loosen_all(repacker, panel, panel->pattern.items[node].start, node + 1, +1);
        packing_charge(packing, panel, -1);
        panel_remove(panel, &packing->rules, node);
        packing_charge(packing, panel, +1);
    }
}

// Pieces may go to any panel or, among many, to the ruined ones and a sample.
static void offer_panels(Repacker *repacker) {
    int count = repacker->packing->panels.count;
    repacker->offered_count = 0;
    for (int i = 0; count > MOST_OFFERED && i < repacker->touched_count; i++) {
        repacker->offered[repacker->offered_count++] = repacker->touched[i];
    }
    for (int i = 0; i < count && repacker->offered_count < MOST_OFFERED; i++) {
        repacker->offered[repacker->offered_count++] =
            count > MOST_OFFERED ? draw_panel(repacker) : i;
    }
}

typedef struct Fit {
    int panel;
    int32_t piece;
    Gap gap;
    double misfit;
} Fit;

// The smaller of the two remainders that the piece would leave.
static double misfit_of(Size piece, Size gap) {
    double beside = (double)(gap.width - piece.width) * piece.height;
    double above = (double)(gap.height - piece.height) * piece.width;
    return beside < above ? beside : above;
}

static void try_panel(Repacker *repacker, int index, int32_t piece, Fit *best) {
    Packing *packing = repacker->packing;
    Panel *panel = &packing->panels.items[index];
    Size size = packing->pieces[piece].size;
    if (!panel->has_gaps) repacker->failed |= !panel_find_gaps(panel, &packing->rules);
    repacker->work += panel->gaps.count;
    if (!size_fits(size, panel->widest_gaps)) return;
    // Among several sizes of stock, this would only favour the small ones.
    double roominess =
        packing->stock_count == 1 ? repacker->options.roominess * (double)free_area(panel) : 0;
    for (int i = 0; !repacker->failed && i < panel->gaps.count; i++) {
        Gap gap = panel->gaps.items[i];
        if (!size_fits(size, gap.size)) continue;
        if (gap.is_exact && size_across(size, gap.axis) != size_across(gap.size, gap.axis))
            continue;
        double misfit = misfit_of(size, gap.size) + roominess;
        if (misfit < best->misfit && chance(repacker) > repacker->options.blink)
            *best = (Fit){index, piece, gap, misfit};
    }
}

// The first empty panel that the loose copies of a piece suffice for, or the count of panels.
static int find_spare(const Packing *packing, int32_t piece) {
    int index = 0;
    for (; index < packing->panels.count; index++) {
        const Panel *panel = &packing->panels.items[index];
        if (panel->used == 0 && panel->copies <= packing->pieces[piece].quantity) break;
    }
    return index;
}

// An empty panel of any stock that is left, affordable and large enough.
static void try_new_panel(Repacker *repacker, int32_t piece, Fit *best) {
    Packing *packing = repacker->packing;
    int chosen = -1, choices = 0, index = -1, copies = 1;
    if (repacker->options.distinct > 0) {
        index = find_spare(packing, piece);
        if (index >= repacker->options.distinct) return;
        if (index < packing->panels.count) copies = packing->panels.items[index].copies;
    }
    for (int i = 0; i < packing->stock_count; i++) {
        Stock stock = packing->stock[i];
        if (stock.left < copies || packing->cost + copies * stock.cost > repacker->options.budget)
            continue;
        for (int turns = 0; turns < 2; turns++, piece = packing->pieces[piece].twin) {
            if (size_fits(packing->pieces[piece].size, stock.size) &&
                draw(repacker, ++choices) == 0) {
                chosen = i;
                best->piece = piece;
            }
        }
    }
    if (chosen < 0 || repacker->offered_count == MOST_OFFERED + MOST_TOUCHED) return;
    if (index < 0) index = find_spare(packing, piece);
    if (index == packing->panels.count) {
        repacker->failed |= !ARRAY_RESERVE(packing->panels, index + 1);
        if (repacker->failed) return;
        ARRAY_PUSH(packing->panels, (Panel){.copies = 1});
    }
    packing->panels.items[index].stock = chosen;
    packing->panels.items[index].size = packing->stock[chosen].size;
    best->panel = repacker->offered[repacker->offered_count++] = index;
}

static bool place(Repacker *repacker, int32_t piece) {
    Packing *packing = repacker->packing;
    Fit best = {.panel = -1, .misfit = INFINITY};
    int32_t twin = packing->pieces[piece].twin;
    int64_t area = size_area(packing->pieces[piece].size);
    for (int i = 0; i < repacker->offered_count; i++) {
        int index = repacker->offered[i];
        const Panel *offered = &packing->panels.items[index];
        if (free_area(offered) < area || offered->copies > packing->pieces[piece].quantity)
            continue;
        try_panel(repacker, index, piece, &best);
        if (twin != piece) try_panel(repacker, index, twin, &best);
    }
    repacker->work += repacker->offered_count + 8;
    if (best.panel < 0) try_new_panel(repacker, piece, &best);
    Panel *panel = best.panel >= 0 ? touch(repacker, best.panel) : NULL;
    if (!panel) return false;
    packing_charge(packing, panel, -1);
    bool inserted = panel_insert(panel, &packing->rules, best.gap, best.piece);
    packing_charge(packing, panel, +1);
    repacker->failed |= !inserted;
    repacker->work += panel->pattern.count;
    if (inserted) loosen(repacker, piece, -panel->copies);
    return inserted;
}

// Drops the kinds that have no loose copy, and brings the worthiest, with some noise, to the front.
static int rank_loose(Repacker *repacker) {
    const Piece *pieces = repacker->packing->pieces;
    Loose *loose = repacker->loose.items;
    int count = 0;
    double noise = repacker->options.noise * chance(repacker);
    for (int i = 0; i < repacker->loose.count; i++) {
        int32_t piece = loose[i].piece;
        repacker->is_listed[piece] = pieces[piece].quantity > 0;
        if (pieces[piece].quantity == 0) continue;
        double worth = repacker->weights.of[piece] * repacker->favour[piece];
        Loose next = {piece, (float)(worth * (1 + noise * chance(repacker)))};
        int at = count++;
        if (at > MOST_SORTED) {
            loose[at] = loose[MOST_SORTED];
            at = MOST_SORTED;
        }
        for (; at > 0 && loose[at - 1].priority < next.priority; at--) loose[at] = loose[at - 1];
        loose[at] = next;
    }
    repacker->work += count;
    repacker->loose.count = count;
    return count;
}

// Gives up, with false, once the pieces that found no place weigh more than `most_left`.
static bool recreate(Repacker *repacker, double most_left) {
    const int64_t most_work = repacker->work + (1 << 26); // panels of very many pieces are slow
    offer_panels(repacker);
    int count = rank_loose(repacker);
    for (int i = 0; i < count; i++) {
        int32_t piece = repacker->loose.items[i].piece;
        for (bool placed = true; placed && repacker->work < most_work && !stop_reason();) {
            placed = repacker->packing->pieces[piece].quantity > 0 && place(repacker, piece);
        }
        most_left -= repacker->weights.of[piece] * repacker->packing->pieces[piece].quantity;
        if (most_left < 0) return false;
    }
    return true;
}

// Full and nearly empty panels are better than even ones: free area that lies together gets used.
static double unevenness(const Panel *panel) {
    return panel->used > 0 ? (double)panel->copies * (double)panel->used * (double)panel->used /
                                 (double)size_area(panel->size)
                           : 0;
}

static double draw_allowance(Repacker *repacker) {
    return -repacker->options.heat * repacker->typical_worth * log(1 - chance(repacker));
}

// Keeps a step if it leaves little more loose than there was before.
static void judge_by_worth(Repacker *repacker, double change, double allowed) {
    for (int i = 0; i < repacker->touched_count; i++) {
        const Panel *panel = &repacker->packing->panels.items[repacker->touched[i]];
        change += repacker->options.unevenness * repacker->worth_of_area *
                  (unevenness(&repacker->saved[i]) - unevenness(panel));
    }
    if (change > allowed && repacker->loose_worth > 0) undo(repacker);
}

static double labour_of(Repacker *repacker, const Panel *panel) {
    if (panel->used == 0) return 0;
    Sawing sawing = {0};
    const SawRules *saw = &repacker->packing->stock[panel->stock].saw;
    repacker->failed |=
        !staged_measure(&repacker->stager, &panel->pattern, panel->size, saw, &sawing);
    repacker->work += panel->pattern.count;
    return panel->copies * sawing.labour;
}

// Keeps a step if it leaves no more loose, and little more labour.
static void judge_by_labour(Repacker *repacker, int64_t before) {
    repacker->work++; // a step may find nothing to do
    double change = repacker->loose_worth > before ? INFINITY : 0;
    for (int i = 0; i < repacker->touched_count && change < INFINITY; i++) {
        change += labour_of(repacker, &repacker->packing->panels.items[repacker->touched[i]]) -
                  labour_of(repacker, &repacker->saved[i]);
    }
    double cooled = 1 - (double)repacker->work / (double)repacker->options.work;
    if (change > -repacker->options.heat * fmax(0, cooled) * log(1 - chance(repacker))) {
        undo(repacker);
    } else {
        repacker->labour += change;
    }
}

static void step_under_pressure(Repacker *repacker) {
    Weights *weights = &repacker->weights;
    weights_decay(weights, repacker->options.decay);
    weights_press(weights, &repacker->loose, repacker->options.pressure, &repacker->options.random);
    double before = weights_total(weights, &repacker->loose);
    double allowed = draw_allowance(repacker);
    ruin(repacker);
    if (recreate(repacker, (before + allowed) * (1 + repacker->options.unevenness))) {
        judge_by_worth(repacker, weights_total(weights, &repacker->loose) - before, allowed);
    } else {
        undo(repacker);
    }
}

static void step(Repacker *repacker) {
    repacker->touched_count = 0;
    if (repacker->options.pressure > 0 && !repacker->options.eases) {
        step_under_pressure(repacker);
        return;
    }
    int64_t before = repacker->loose_worth;
    ruin(repacker);
    recreate(repacker, INFINITY);
    if (repacker->options.eases) {
        judge_by_labour(repacker, before);
    } else {
        judge_by_worth(repacker, (double)(repacker->loose_worth - before),
                       draw_allowance(repacker));
    }
}

static bool copy_panels(Panels *to, const Panels *from) {
    if (!ARRAY_RESERVE(*to, from->count)) return false;
    while (to->count < from->count) ARRAY_PUSH(*to, (Panel){0});
    for (int i = 0; i < from->count; i++) {
        if (!panel_assign(&to->items[i], &from->items[i])) return false;
    }
    return true;
}

static double favour_of(Size size, const RepackOptions *options) {
    double aspect = fmax(size.width, size.height) / fmin(size.width, size.height);
    return pow((double)size_area(size), options->bulk) * pow(aspect, options->slenderness);
}

static bool start(Repacker *repacker) {
    Packing *packing = repacker->packing;
    repacker->is_listed = calloc((size_t)packing->kinds, sizeof(bool));
    repacker->favour = calloc((size_t)packing->kinds, sizeof(double));
    if (!repacker->is_listed || !repacker->favour ||
        !ARRAY_RESERVE(repacker->loose, packing->kinds) ||
        !weights_init(&repacker->weights, packing->pieces, packing->kinds)) {
        return false;
    }
    double worth = 0, area = 0;
    for (int i = 0; i < packing->kinds; i++) {
        worth += (double)packing->pieces[i].profit;
        area += (double)size_area(packing->pieces[i].size);
        if (packing->pieces[i].twin < i) continue;
        repacker->favour[i] = favour_of(packing->pieces[i].size, &repacker->options);
        int32_t copies = packing->pieces[i].quantity;
        packing->pieces[i].quantity = 0;
        loosen(repacker, i, copies);
    }
    repacker->typical_worth = worth / packing->kinds;
    repacker->worth_of_area = worth / area;
    return true;
}

Status packing_improve(Packing *packing, RepackOptions options, Panels *best) {
    const int64_t work_between_clocks = 1 << 14;
    Repacker repacker = {.packing = packing, .options = options};
    if (options.distinct > 0) {
        Status status = packing_limit_distinct(packing, options.distinct, &repacker.options.random);
        if (status != STATUS_OK) return status;
    }
    repacker.failed = !start(&repacker) || !copy_panels(best, &packing->panels);
    int64_t least = repacker.loose_worth, next_clock = 0;
    double least_labour = 0;
    while (!repacker.failed && (least > 0 || options.eases) && repacker.work < options.work &&
           !stop_reason()) {
        step(&repacker);
        if (repacker.loose_worth < least || repacker.labour < least_labour - 1e-6) {
            least = repacker.loose_worth;
            least_labour = repacker.labour;
            repacker.failed |= !copy_panels(best, &packing->panels);
        }
        if (repacker.work < next_clock) continue;
        if (clock_seconds() > options.deadline) break;
        next_clock = repacker.work + work_between_clocks;
    }
    for (int i = 0; i < MOST_TOUCHED; i++) panel_destroy(&repacker.saved[i]);
    free(repacker.loose.items);
    free(repacker.is_listed);
    free(repacker.favour);
    free(repacker.weights.of);
    free(repacker.stager.items);
    return repacker.failed ? STATUS_OUT_OF_MEMORY : stop_reason() ? STATUS_STOPPED : STATUS_OK;
}
