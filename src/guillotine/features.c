// Works out the features of a plate's candidates. Profits are shares of what the active rectangle
// would be worth at the plate's usual density, so that no feature depends on the job's scale.
#include "guillotine/features.h"

#include <math.h>

#include "guillotine/bookkeeping.h"

enum { MOST_PAIRED = 100 };           // kinds, the densest first
static const double PAIR_FILL = 0.95; // the least share of its block that a pair covers

// The profit of a unit of area, if the densest pieces could be cut to any shape.
static double usual_density(const PlateJob *job) {
    double area = 0, profit = 0, whole = (double)size_area(job->size);
    for (int i = 0; i < job->kinds && area < whole; i++) {
        int32_t index = job->orders[ORDER_DENSEST][i];
        Piece piece = job->pieces[index];
        if (piece.twin < index || !size_fits(piece.size, job->size)) continue;
        double copies = fmin(piece.quantity, (whole - area) / (double)size_area(piece.size));
        area += copies * (double)size_area(piece.size);
        profit += copies * (double)piece.profit;
    }
    return profit > 0 ? profit / area : 1;
}

static bool is_waste(const Menu *menu, Size size, int32_t taken) {
    for (const MenuItem *item = menu->items; item < menu->items + menu->count; item++) {
        if (size_fits(item->size, size) && (item->piece != taken || item->copies > 1)) return false;
    }
    return true;
}

// What all the candidates of a state share.
typedef struct Survey {
    Plate *plate;
    Batch *batch;
    double unit; // of profit
    int half;    // of the candidates, rounded up
} Survey;

// A candidate's first remainder; its second comes `half` later. Alike rectangles are kept together,
// so that a vector's lanes finish together.
static Query *query_of(const Survey *survey, int row) {
    return survey->plate->queries.items + row / 2 + (row % 2 == 1 ? 2 * survey->half : 0);
}

static void add_candidate(const Survey *survey, MenuItem item, int32_t partner, Direction cut) {
    const Plate *plate = survey->plate;
    Batch *batch = survey->batch;
    double unit = survey->unit;
    Size room = plate_active_size(plate);
    Remainders left = remainders_of(room, item.size, cut);
    double area = (double)size_area(room), whole = (double)size_area(plate->job->size);
    double beside = (double)size_area(left.beside) / area,
           above = (double)size_area(left.above) / area;
    const Menu *menu = plate->workspace->menu;
    const double features[PLATE_BK1] = {
        [PLATE_PIECE] = item.piece + 1,
        [PLATE_PARTNER] = partner + 1,
        [PLATE_VERTICAL] = cut == CUT_VERTICAL,
        [PLATE_PROFIT] = (double)item.profit / unit,
        [PLATE_AREA] = (double)item.area / area,
        [PLATE_DENSITY] = (double)item.profit / unit * area / (double)item.area,
        [PLATE_SIZE] = (double)item.area / whole,
        [PLATE_ROOM] = area / whole,
        [PLATE_SUPPLY] = fmin(1, item.copies * (double)item.area / whole),
        [PLATE_EXACT] = (item.size.width == room.width) + (item.size.height == room.height),
        [PLATE_SLACK] =
            1 - fmax((double)item.size.width / room.width, (double)item.size.height / room.height),
        [PLATE_LARGER] = fmax(beside, above),
        [PLATE_SMALLER] = fmin(beside, above),
        [PLATE_WASTE] = !batch_wants(batch, PLATE_WASTE)
                            ? 0
                            : beside * is_waste(menu, left.beside, item.piece) +
                                  above * is_waste(menu, left.above, item.piece),
        [PLATE_SPAN] = fmax((double)item.size.width / plate->job->size.width,
                            (double)item.size.height / plate->job->size.height),
    };
    for (int column = 0; column < PLATE_BK1; column++)
        batch_column(batch, column)[batch->count] = features[column];
    Query *query = query_of(survey, batch->count++);
    query[0] = (Query){left.beside, item.piece, 0};
    query[survey->half] = (Query){left.above, item.piece, 0};
}

// Gives each of the plate's queries the best of four fills: by rows or by columns, with the pieces
// in order of density or of how thick they make the row. Columns are the rows of a mirror image.
// The first way is BK4, whose answers the queries may hold already.
static Status fill_every_way(Plate *plate, int count, bool has_first) {
    static const Order ORDERS[] = {ORDER_DENSEST, ORDER_DENSEST, ORDER_TALLEST, ORDER_WIDEST};
    Query *best = plate->queries.items, *trials = best + count;
    Menu *menu = plate->workspace->menu;
    for (int way = has_first; way < 4; way++) {
        bool by_columns = way % 2 == 1;
        menu_fill(menu, plate->job, plate->remaining, ORDERS[way], plate_active_size(plate));
        if (by_columns) menu_transpose(menu);
        for (int i = 0; i < count; i++) {
            trials[i] = best[i];
            if (by_columns) trials[i].size = (Size){best[i].size.height, best[i].size.width};
        }
        Status status = answer_queries(plate, ESTIMATOR_BK4, trials, count);
        if (status != STATUS_OK) return status;
        for (int i = 0; i < count; i++) {
            if (way == 0 || trials[i].estimate > best[i].estimate)
                best[i].estimate = trials[i].estimate;
        }
    }
    return STATUS_OK;
}

static Status add_estimates(const Survey *survey) {
    Plate *plate = survey->plate;
    Batch *batch = survey->batch;
    static const int COLUMNS[] = {PLATE_BK1,   PLATE_BK2, PLATE_BK3,
                                  PLATE_BOUND, PLATE_BK4, PLATE_FILLED};
    int count = 4 * survey->half;
    for (size_t i = 0; i < sizeof COLUMNS / sizeof *COLUMNS && count > 0; i++) {
        int column = COLUMNS[i];
        if (!batch_wants(batch, column)) continue;
        Estimator estimator = (Estimator)(column - PLATE_BK1);
        Status status = column == PLATE_FILLED
                            ? fill_every_way(plate, count, batch_wants(batch, PLATE_BK4))
                            : answer_queries(plate, estimator, plate->queries.items, count);
        if (status != STATUS_OK) return status;
        for (int row = 0; row < batch->count; row++) {
            const Query *query = query_of(survey, row);
            batch_column(batch, column)[row] =
                (query[0].estimate + query[survey->half].estimate) / survey->unit;
        }
    }
    return STATUS_OK;
}

// Makes room for so many candidates. False when memory runs out.
static bool begin_survey(Survey *survey, int count) {
    Plate *plate = survey->plate;
    survey->unit = usual_density(plate->job) * (double)size_area(plate_active_size(plate));
    survey->half = (count + 1) / 2;
    survey->batch->count = 0;
    if (!batch_reserve(survey->batch, count) || !ARRAY_RESERVE(plate->queries, 8 * survey->half))
        return false;
    if (count % 2 == 1) { // the place that no candidate takes
        Query *spare = query_of(survey, count);
        spare[0] = spare[survey->half] = (Query){.taken = NO_PIECE};
    }
    return true;
}

static const Menu *offer_pieces(const Plate *plate) {
    Menu *menu = plate->workspace->menu;
    menu_fill(menu, plate->job, plate->remaining, ORDER_DENSEST, plate_active_size(plate));
    return menu;
}

Status plate_candidates(Plate *plate, Batch *batch) {
    Survey survey = {.plate = plate, .batch = batch};
    const Menu *menu = offer_pieces(plate);
    if (!begin_survey(&survey, 2 * menu->count)) return STATUS_OUT_OF_MEMORY;
    for (int i = 0; i < menu->count; i++) {
        add_candidate(&survey, menu->items[i], NO_PIECE, CUT_HORIZONTAL);
        add_candidate(&survey, menu->items[i], NO_PIECE, CUT_VERTICAL);
    }
    return add_estimates(&survey);
}

// Counts the pairs that fit and nearly fill their block, and adds them if there is a survey.
static int list_pairs(const Plate *plate, const Menu *menu, const Survey *survey) {
    int count = 0, kinds = menu->count < MOST_PAIRED ? menu->count : MOST_PAIRED;
    for (const MenuItem *a = menu->items; a < menu->items + kinds; a++) {
        for (const MenuItem *b = a; b < menu->items + kinds; b++) {
            if (!plate_has_pair(plate, a->piece, b->piece)) continue;
            for (Direction cut = CUT_HORIZONTAL; cut <= CUT_VERTICAL; cut++) {
                MenuItem pair = *a;
                pair.size = joined_size(a->size, b->size, cut);
                pair.area += b->area;
                pair.profit += b->profit;
                if (!size_fits(pair.size, plate_active_size(plate)) ||
                    (double)pair.area < PAIR_FILL * (double)size_area(pair.size)) {
                    continue;
                }
                if (survey) add_candidate(survey, pair, b->piece, cut);
                count++;
            }
        }
    }
    return count;
}

Status plate_pair_candidates(Plate *plate, Batch *batch) {
    Survey survey = {.plate = plate, .batch = batch};
    const Menu *menu = offer_pieces(plate);
    if (!begin_survey(&survey, list_pairs(plate, menu, NULL))) return STATUS_OUT_OF_MEMORY;
    list_pairs(plate, menu, &survey);
    return add_estimates(&survey);
}
