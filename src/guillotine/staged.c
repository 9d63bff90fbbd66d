// Sorts a pattern's strips, and cuts it stage by stage.
#include "guillotine/staged.h"

#include <stdlib.h>

// In cuts: a stage, and a sheet that leaves no offcut. An offcut's share of its sheet is squared,
// so that one large offcut is worth more than two of half the size.
static const double STAGE_LABOUR = 2, SHEET_LABOUR = 100;

typedef struct Row {
    const Node *nodes;
    Axis axis;
} Row;

static int compare_strips(const void *first, const void *second, void *context) {
    const Row *row = context;
    int32_t i = *(const int32_t *)first, j = *(const int32_t *)second;
    Node a = row->nodes[i], b = row->nodes[j];
    int32_t order = size_along(b.size, row->axis) - size_along(a.size, row->axis);
    if (order == 0) order = size_across(b.size, row->axis) - size_across(a.size, row->axis);
    if (order == 0) order = (i - a.start) - (j - b.start);
    for (int k = 0; order == 0 && a.start + k <= i; k++) {
        order = row->nodes[a.start + k].token - row->nodes[b.start + k].token;
    }
    return order;
}

// Sorts the strips that the joins of one kind from `top` down put in a row.
static void sort_row(Node *nodes, int top, const Piece *pieces, int32_t *strips, int32_t *tokens) {
    const int32_t join = nodes[top].token, start = nodes[top].start;
    int count = 0, written = 0;
    for (int i = top; i >= start; i--) {
        if (nodes[i].token == join) continue;
        strips[count++] = i;
        i = nodes[i].start;
    }
    qsort_r(strips, (size_t)count, sizeof *strips, compare_strips, &(Row){nodes, axis_of(join)});
    for (int strip = 0; strip < count; strip++) {
        for (int i = nodes[strips[strip]].start; i <= strips[strip]; i++) {
            tokens[written++] = nodes[i].token;
        }
        if (strip > 0) tokens[written++] = join;
    }
    for (int i = 0; i < written; i++) {
        nodes[start + i].token = tokens[i];
        measure_node(nodes, start + i, pieces);
    }
}

bool staged_sort(Pattern *pattern, const Piece *pieces) {
    Node *nodes = pattern->items;
    const size_t count = (size_t)pattern->count;
    int32_t *parents = calloc(3 * count, sizeof *parents); // their tokens; then scratch
    if (!parents) return false;
    for (int i = 0; i < pattern->count; i++) {
        if (nodes[i].token < 0) parents[first_operand(nodes, i)] = parents[i - 1] = nodes[i].token;
    }
    for (int i = 0; i < pattern->count; i++) {
        if (nodes[i].token >= 0 || nodes[i].token == parents[i]) continue;
        sort_row(nodes, i, pieces, parents + count, parents + 2 * count);
    }
    free(parents);
    return true;
}

typedef struct Sawyer {
    const SawRules *saw;
    CutTree *tree; // NULL to count only
    Sawing sawing;
    int first_stage; // that makes a cut
} Sawyer;

// Cuts a board down to a size along its axis, and returns what that takes off.
static Board take_off(Sawyer *sawyer, Board *board, Size size) {
    const Axis axis = board->axis;
    int32_t kept = size_along(size, axis), across = size_across(board->size, axis);
    Board rest = *board;
    rest.size = size_from(axis, size_along(board->size, axis) - kept, across);
    if (size_area(rest.size) == 0) return rest;
    board->size = size_from(axis, kept, across);
    if (sawyer->sawing.cuts++ == 0) sawyer->first_stage = board->stage;
    int stages = board->stage - sawyer->first_stage + 1;
    if (stages > sawyer->sawing.stages) sawyer->sawing.stages = stages;
    if (sawyer->tree) {
        Parts parts = cut_tree_split(sawyer->tree, board->region, cut_dividing(axis), size);
        board->region = parts.near;
        rest.region = parts.far;
    }
    return rest;
}

static void trim(Sawyer *sawyer, Board *board, Size size) {
    int64_t area = offcut_area(take_off(sawyer, board, size).size, sawyer->saw);
    if (area > sawyer->sawing.offcut) sawyer->sawing.offcut = area;
}

static Sawing saw_up(Sawyer sawyer, Board *boards, const Pattern *pattern, Size sheet, Axis first) {
    const Node *nodes = pattern->items;
    boards[pattern->count - 1] = (Board){sheet, first, 1, 0};
    for (int i = pattern->count - 1; i >= 0; i--) {
        Board board = boards[i];
        if (nodes[i].token != join_along(board.axis)) { // a strip, for the next stage
            trim(&sawyer, &board, nodes[i].size);
            board.axis = !board.axis;
            board.stage++;
        }
        if (nodes[i].token >= 0) {
            trim(&sawyer, &board, nodes[i].size);
            if (sawyer.tree) sawyer.tree->items[board.region].content = nodes[i].token;
        } else {
            int near = first_operand(nodes, i);
            boards[i - 1] = take_off(&sawyer, &board, nodes[near].size);
            boards[near] = board;
        }
    }
    Sawing sawing = sawyer.sawing;
    double share = (double)sawing.offcut / (double)size_area(sheet);
    sawing.first = first;
    sawing.labour = sawing.cuts + STAGE_LABOUR * sawing.stages + SHEET_LABOUR * (1 - share * share);
    return sawing;
}

static bool is_easier(Sawing sawing, Sawing other) {
    return sawing.stages != other.stages ? sawing.stages < other.stages
                                         : sawing.labour < other.labour;
}

bool staged_measure(Stager *stager, const Pattern *pattern, Size sheet, const SawRules *saw,
                    Sawing *sawing) {
    if (!ARRAY_RESERVE(*stager, pattern->count)) return false;
    const Node root = pattern->items[pattern->count - 1];
    Axis first = root.token < 0 ? axis_of(root.token) : AXIS_X;
    if (saw->has_first) first = saw->first;
    *sawing = saw_up((Sawyer){.saw = saw}, stager->items, pattern, sheet, first);
    // The other way only adds a stage, unless the pattern is one piece or one even row.
    bool is_even = root.with_trims.from[first] <= 1;
    if (is_even && root.stages.from[!first] <= stages_allowed(saw, !first) && !saw->has_first) {
        Sawing other = saw_up((Sawyer){.saw = saw}, stager->items, pattern, sheet, !first);
        if (is_easier(other, *sawing)) *sawing = other;
    }
    return true;
}

bool staged_cut_tree(Stager *stager, const Pattern *pattern, Size sheet, const SawRules *saw,
                     CutTree *tree) {
    Sawing sawing;
    if (!staged_measure(stager, pattern, sheet, saw, &sawing)) return false;
    if (!ARRAY_RESERVE(*tree, 1 + 2 * sawing.cuts)) return false;
    tree->count = 0;
    ARRAY_PUSH(*tree, (Region){.size = sheet, .content = NO_PIECE});
    saw_up((Sawyer){.saw = saw, .tree = tree}, stager->items, pattern, sheet, sawing.first);
    return true;
}
