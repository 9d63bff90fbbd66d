// A pattern: pieces joined side by side or one above the other, written in postfix. It fixes no
// cut's place, so it fits any rectangle that holds its bounding box.
#pragma once

#include "guillotine/job.h"
#include "support/array.h"

// A token is a piece's index, or one of these.
enum { JOIN_BESIDE = -1 - AXIS_X, JOIN_ABOVE = -1 - AXIS_Y };

static inline Axis axis_of(int32_t join) {
    return (Axis)(-1 - join);
}

static inline int32_t join_along(Axis axis) {
    return -1 - (int32_t)axis;
}

static inline int32_t size_along(Size size, Axis axis) {
    return axis == AXIS_X ? size.width : size.height;
}

static inline int32_t size_across(Size size, Axis axis) {
    return axis == AXIS_X ? size.height : size.width;
}

static inline Size size_from(Axis axis, int32_t along, int32_t across) {
    return axis == AXIS_X ? (Size){along, across} : (Size){across, along};
}

static inline Size size_joined(Size a, Size b, Axis axis) {
    int32_t first = size_across(a, axis), second = size_across(b, axis);
    return size_from(axis, size_along(a, axis) + size_along(b, axis),
                     first > second ? first : second);
}

// The stages that cutting a pattern takes, if the first stage divides the given axis. Trimming a
// lone piece is no stage. Counts stop just past MOST_STAGES.
typedef struct Stages {
    uint8_t from[2];
} Stages;

enum { MOST_STAGES = 100 };

static inline Stages stages_joined(Stages a, Stages b, Axis axis) {
    uint8_t most = a.from[axis] > b.from[axis] ? a.from[axis] : b.from[axis];
    most = most < 1 ? 1 : most > MOST_STAGES ? MOST_STAGES + 1 : most;
    Stages stages;
    stages.from[axis] = most;
    stages.from[!axis] = (uint8_t)(most + 1);
    return stages;
}

// The same where a trim is a stage. Operands that differ across their join need one.
static inline Stages stages_with_trims(Stages a, Stages b, Axis axis, bool is_flush) {
    if (!is_flush && a.from[axis] < 2) a.from[axis] = 2;
    return stages_joined(a, b, axis);
}

// How many stages there may be if the first divides the given axis.
static inline int stages_allowed(const SawRules *saw, Axis axis) {
    if (saw->has_first && axis != saw->first) return 0;
    return saw->stages > 0 ? saw->stages : UINT8_MAX;
}

static inline bool stages_within(Stages stages, const SawRules *saw) {
    return stages.from[AXIS_X] <= stages_allowed(saw, AXIS_X) ||
           stages.from[AXIS_Y] <= stages_allowed(saw, AXIS_Y);
}

// Whether a join of this size lies in the way of every cut that the first stage could make.
static inline bool blocks_first_cut(Axis axis, Size joined, Size sheet, const SawRules *saw) {
    return saw->needs_first && axis != saw->first &&
           size_across(joined, axis) >= size_across(sheet, axis);
}

// An offcut's area, or 0 if it is not worth keeping.
static inline int64_t offcut_area(Size size, const SawRules *saw) {
    bool is_kept = size_fits(saw->least_offcut, size) ||
                   size_fits(saw->least_offcut, (Size){size.height, size.width});
    return is_kept ? size_area(size) : 0;
}

// A token and the sub-pattern that it ends. A join's second operand ends just before it, and its
// first just before that one starts.
typedef struct Node {
    int32_t token;
    int32_t start;
    Size size;
    Stages stages, with_trims;
} Node;

typedef ARRAY(Node) Pattern;

static inline int first_operand(const Node *nodes, int join) {
    return nodes[join - 1].start - 1;
}

__attribute__((always_inline)) static inline void join_nodes(Node *join, const Node *first,
                                                             const Node *second, Axis axis) {
    bool is_flush = size_across(first->size, axis) == size_across(second->size, axis);
    join->start = first->start;
    join->size = size_joined(first->size, second->size, axis);
    join->stages = stages_joined(first->stages, second->stages, axis);
    join->with_trims = stages_with_trims(first->with_trims, second->with_trims, axis, is_flush);
}

// Works out node `index` from its token and the nodes before it.
static inline void measure_node(Node *nodes, int index, const Piece *pieces) {
    int32_t token = nodes[index].token;
    if (token >= 0) {
        nodes[index] = (Node){token, index, pieces[token].size, {{0, 0}}, {{0, 0}}};
        return;
    }
    const Node *first = &nodes[first_operand(nodes, index)], *second = &nodes[index - 1];
    // With a constant axis, the stages stay in registers.
    if (token == JOIN_BESIDE) {
        join_nodes(&nodes[index], first, second, AXIS_X);
    } else {
        join_nodes(&nodes[index], first, second, AXIS_Y);
    }
}

// Measures tokens from outside, whose pieces must exist. Returns what is wrong with them, or NULL.
const char *pattern_measure(Pattern *pattern, const Piece *pieces, Size room, const SawRules *saw);

// The way a cut runs. A vertical cut leaves its two parts side by side.
typedef enum Direction { CUT_NONE, CUT_HORIZONTAL, CUT_VERTICAL } Direction;

// A node of a cut tree: cut in two, a piece, or neither (free or waste).
typedef struct Region {
    int32_t x, y;
    Size size;
    Direction cut;
    int32_t content; // if cut, the first of two adjacent regions; else a piece or NO_PIECE
} Region;

typedef ARRAY(Region) CutTree; // parents first

// The two sides of a cut: `near` is the lower or left one.
typedef struct Parts {
    int32_t near, far;
} Parts;

static inline Direction cut_dividing(Axis axis) {
    return axis == AXIS_X ? CUT_VERTICAL : CUT_HORIZONTAL;
}

enum { NO_PIECE = -1, NO_REGION = -1 };

// Cuts a region along one side of `corner`. Where that is its own edge, there is no far part. The
// tree must have room for two more regions.
Parts cut_tree_split(CutTree *tree, int32_t index, Direction direction, Size corner);

// The area of the largest offcut that one cut takes from a sheet with a measured pattern on it.
int64_t pattern_offcut(const Pattern *pattern, Size sheet, const SawRules *saw);

// Replaces a tree by the cuts that take a measured pattern out of a sheet, leaving few and large
// offcuts. False, with the tree unchanged, when memory runs out.
bool cut_tree_from(CutTree *tree, const Pattern *pattern, Size sheet, const SawRules *saw);
