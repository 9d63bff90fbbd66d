// The decisions behind the primitives: which piece, which cut, which rectangle.
//
// Each is a pure function of a few parts of the state, so it is remembered under a hash of just
// those parts. Evolved trees meet the same few situations over and over.
#include <math.h>
#include <stdlib.h>

#include "guillotine/bookkeeping.h"
#include "support/random.h"

_Static_assert((int)PLATE_MAX_KINDS < (int)MEMO_ANSWER_MASK, "a piece must fit a memo's answer");

typedef enum Decision { DECIDE_PIECE = 1, DECIDE_DIRECTION, DECIDE_RECTANGLE } Decision;

// The four rectangles that the two possible cuts around a block would leave.
enum { HORIZONTAL_BESIDE, HORIZONTAL_ABOVE, VERTICAL_BESIDE, VERTICAL_ABOVE, REMAINDER_COUNT };

static uint64_t key_with(uint64_t key, Size size) {
    return hash_mix(key ^ ((uint64_t)size.width << 32 | (uint64_t)size.height));
}

static uint64_t key_for(const Plate *plate, Decision decision) {
    Flags flags = plate->flags;
    return hash_mix(plate->remaining_key + (decision << 8 | flags.estimator << 4 | flags.order));
}

static bool recall(const Plate *plate, uint64_t key, int *answer) {
    return plate->flags.estimator != ESTIMATOR_CUSTOM &&
           memo_recall(&plate->workspace->memo, key, answer);
}

static void remember(Plate *plate, uint64_t key, int answer) {
    if (plate->flags.estimator != ESTIMATOR_CUSTOM && answer <= MEMO_ANSWER_MASK) {
        memo_store(&plate->workspace->memo, key, answer);
    }
}

static Menu *offer_pieces(const Plate *plate, Size within) {
    menu_fill(plate->workspace->menu, plate->job, plate->remaining, plate->flags.order, within);
    return plate->workspace->menu;
}

static Status ask_custom(Plate *plate, Query *query) {
    query->estimate = 0;
    if (size_area(query->size) == 0) return STATUS_OK;
    if (query->taken != NO_PIECE) change_remaining(plate, query->taken, -1);
    bool answered = plate->custom.estimate(plate->custom.context, query->size, &query->estimate);
    if (query->taken != NO_PIECE) change_remaining(plate, query->taken, +1);
    return answered ? STATUS_OK : STATUS_CALLBACK_FAILED;
}

static Status ask_table(Workspace *workspace, Query *queries, int count) {
    Status status = workspace_make_table(workspace);
    if (status != STATUS_OK) return status;
    for (int i = 0; i < count; i++) {
        queries[i].estimate = (double)table_bound(workspace->table, queries[i].size);
    }
    return STATUS_OK;
}

Status answer_queries(Plate *plate, Estimator estimator, Query *queries, int count) {
    if (estimator == ESTIMATOR_BOUND) return ask_table(plate->workspace, queries, count);
    if (estimator != ESTIMATOR_CUSTOM) {
        const Menu *menu = plate->workspace->menu;
        bool answered = estimate_queries(menu, plate->job->narrow, estimator, queries, count);
        return answered ? STATUS_OK : STATUS_STOPPED;
    }
    Status status = STATUS_OK;
    for (int i = 0; i < count && status == STATUS_OK; i++) status = ask_custom(plate, &queries[i]);
    return status;
}

// Queries of one kind are stored together, `stride` apart from the next kind: alike rectangles
// then share a vector, and its lanes finish together.
static void ask_about_remainders(Query *queries, ptrdiff_t stride, Size rectangle, Size block,
                                 int32_t taken) {
    Remainders horizontal = remainders_of(rectangle, block, CUT_HORIZONTAL);
    Remainders vertical = remainders_of(rectangle, block, CUT_VERTICAL);
    queries[HORIZONTAL_BESIDE * stride] = (Query){horizontal.beside, taken, 0};
    queries[HORIZONTAL_ABOVE * stride] = (Query){horizontal.above, taken, 0};
    queries[VERTICAL_BESIDE * stride] = (Query){vertical.beside, taken, 0};
    queries[VERTICAL_ABOVE * stride] = (Query){vertical.above, taken, 0};
}

static double worth(const Query *queries, ptrdiff_t stride, Direction cut) {
    const Query *beside = &queries[cut == CUT_VERTICAL ? VERTICAL_BESIDE * stride : 0];
    return beside->estimate + beside[stride].estimate;
}

HeldPiece plan_block(const Plate *plate, int piece, bool join) {
    Size size = plate->job->pieces[piece].size, room = plate_active_size(plate);
    if (!join) return (HeldPiece){size_fits(size, room) ? piece : NO_PIECE, CUT_NONE, size};
    Size top = plate->blocks.items[plate->blocks.count - 1].block;
    Size beside = joined_size(top, size, CUT_VERTICAL);
    Size above = joined_size(top, size, CUT_HORIZONTAL);
    if (size_fits(beside, room) &&
        (!size_fits(above, room) || size_area(beside) <= size_area(above))) {
        return (HeldPiece){piece, CUT_VERTICAL, beside};
    }
    return (HeldPiece){size_fits(above, room) ? piece : NO_PIECE, CUT_HORIZONTAL, above};
}

static Status score_pieces(Plate *plate, bool join, int *best) {
    Size room = plate_active_size(plate);
    const Menu *menu = offer_pieces(plate, room);
    if (!ARRAY_RESERVE(plate->queries, REMAINDER_COUNT * menu->count)) return STATUS_OUT_OF_MEMORY;
    Query *queries = plate->queries.items;
    int count = 0;
    for (int i = 0; i < menu->count; i++) {
        HeldPiece plan = plan_block(plate, menu->items[i].piece, join);
        if (plan.piece != NO_PIECE) queries[count++] = (Query){plan.block, plan.piece, 0};
    }
    for (int i = 0; i < count; i++) {
        ask_about_remainders(&queries[i], count, room, queries[i].size, queries[i].taken);
    }
    Status status = answer_queries(plate, plate->flags.estimator, queries, REMAINDER_COUNT * count);
    double best_score = -INFINITY;
    *best = NO_PIECE;
    for (int i = 0; i < count && status == STATUS_OK; i++) {
        double horizontal = worth(&queries[i], count, CUT_HORIZONTAL);
        double vertical = worth(&queries[i], count, CUT_VERTICAL);
        double score = (double)plate->job->pieces[queries[i].taken].profit +
                       (vertical > horizontal ? vertical : horizontal);
        if (i == 0 || score > best_score) {
            *best = queries[i].taken;
            best_score = score;
        }
    }
    return status;
}

Status choose_piece(Plate *plate, bool join, int *piece) {
    uint64_t key = key_with(key_for(plate, DECIDE_PIECE), plate_active_size(plate));
    if (join) key = key_with(key, plate->blocks.items[plate->blocks.count - 1].block);
    int number; // counts from 1, since an answer cannot be negative
    if (recall(plate, key, &number) && number <= plate->job->kinds) {
        *piece = number - 1;
        // Checked, so that not even a hash collision could make an invalid layout.
        if (*piece == NO_PIECE || plate->remaining[*piece] > 0) return STATUS_OK;
    }
    Status status = score_pieces(plate, join, piece);
    if (status == STATUS_OK) remember(plate, key, *piece + 1);
    return status;
}

Status choose_direction(Plate *plate, Size rectangle, Size block, Direction *direction) {
    uint64_t key = key_with(key_with(key_for(plate, DECIDE_DIRECTION), rectangle), block);
    int vertical;
    if (!recall(plate, key, &vertical)) {
        Query queries[REMAINDER_COUNT];
        ask_about_remainders(queries, 1, rectangle, block, NO_PIECE);
        offer_pieces(plate, rectangle);
        Status status = answer_queries(plate, plate->flags.estimator, queries, REMAINDER_COUNT);
        if (status != STATUS_OK) return status;
        vertical = worth(queries, 1, CUT_VERTICAL) > worth(queries, 1, CUT_HORIZONTAL);
        remember(plate, key, vertical);
    }
    *direction = vertical ? CUT_VERTICAL : CUT_HORIZONTAL;
    return STATUS_OK;
}

static Status most_promising_rectangle(Plate *plate, int *best) {
    const FreeRectangle *rectangles = plate->rectangles.items;
    int count = plate->rectangles.count, remembered;
    uint64_t key = key_for(plate, DECIDE_RECTANGLE);
    for (int i = 0; i < count; i++) key = key_with(key, rectangles[i].size);
    if (recall(plate, key, &remembered) && remembered < count) {
        *best = remembered;
        return STATUS_OK;
    }
    if (!ARRAY_RESERVE(plate->queries, count)) return STATUS_OUT_OF_MEMORY;
    Query *queries = plate->queries.items;
    for (int i = 0; i < count; i++) queries[i] = (Query){rectangles[i].size, NO_PIECE, 0};
    offer_pieces(plate, plate->job->size);
    Status status = answer_queries(plate, plate->flags.estimator, queries, count);
    if (status != STATUS_OK) return status;
    for (int i = 1; i < count; i++) {
        if (queries[i].estimate > queries[*best].estimate) *best = i;
    }
    remember(plate, key, *best);
    return STATUS_OK;
}

Status choose_rectangle(Plate *plate, int *rectangle) {
    *rectangle = 0; // ties go to the oldest
    if (plate->rectangles.count <= 1) return STATUS_OK;
    if (plate->flags.rule == RECTANGLE_BEST) return most_promising_rectangle(plate, rectangle);
    const FreeRectangle *rectangles = plate->rectangles.items;
    for (int i = 1; i < plate->rectangles.count; i++) {
        int64_t excess = size_area(rectangles[i].size) - size_area(rectangles[*rectangle].size);
        if (plate->flags.rule == RECTANGLE_LARGEST ? excess > 0 : excess < 0) *rectangle = i;
    }
    return STATUS_OK;
}

Status plate_estimate(Plate *plate, Estimator estimator, Size size, double *estimate) {
    Query query = {size, NO_PIECE, 0};
    offer_pieces(plate, size);
    Status status = answer_queries(plate, estimator, &query, 1);
    *estimate = query.estimate;
    return status;
}
