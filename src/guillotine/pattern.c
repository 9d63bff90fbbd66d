// Checks patterns, and turns them into cut trees.
#include "guillotine/pattern.h"

#include <stdlib.h>

const char *pattern_measure(Pattern *pattern, const Piece *pieces, Size room, const SawRules *saw) {
    int operands = 0;
    for (int i = 0; i < pattern->count; i++) {
        operands += pattern->items[i].token >= 0 ? 1 : -1;
        if (operands < 1) return "a join lacks an operand";
        measure_node(pattern->items, i, pieces);
        Node node = pattern->items[i];
        if (!size_fits(node.size, room)) return "the pattern does not fit the sheet";
        if (!stages_within(node.stages, saw)) return "it has too many stages";
        if (node.token < 0 && blocks_first_cut(axis_of(node.token), node.size, room, saw))
            return "it leaves no room for the first cut";
    }
    return operands > 1 ? "the pattern lacks a join" : NULL;
}

Parts cut_tree_split(CutTree *tree, int32_t index, Direction direction, Size corner) {
    Region *whole = &tree->items[index];
    Region near = *whole, far = *whole;
    if (direction == CUT_VERTICAL) {
        near.size.width = corner.width;
        far.x += corner.width;
        far.size.width -= corner.width;
    } else {
        near.size.height = corner.height;
        far.y += corner.height;
        far.size.height -= corner.height;
    }
    if (size_area(far.size) == 0) return (Parts){index, NO_REGION};
    whole->cut = direction;
    whole->content = tree->count;
    ARRAY_PUSH(*tree, near);
    ARRAY_PUSH(*tree, far);
    return (Parts){whole->content, whole->content + 1};
}

// Where a node goes, and the cut around it: its stage and the axis that it divided.
typedef struct Place {
    int32_t region;
    int stage;
    Axis divided;
} Place;

static Place after_cut(Place place, Axis axis, int32_t region) {
    return (Place){region, place.stage + (place.stage == 0 || axis != place.divided), axis};
}

static Place whole_sheet(const SawRules *saw) {
    return (Place){0, saw->has_first, saw->first};
}

// Whether a node can still be cut within the limit after a cut that divides an axis.
static bool may_divide(Place place, Node node, Axis axis, const SawRules *saw) {
    int last = after_cut(place, axis, 0).stage + node.stages.from[axis] - 1;
    return saw->stages == 0 || last <= saw->stages;
}

static int64_t end_area(Place place, Node node, Size room, Axis axis, const SawRules *saw) {
    int32_t length = size_along(room, axis) - size_along(node.size, axis);
    if (!may_divide(place, node, axis, saw)) return 0;
    return offcut_area(size_from(axis, length, size_across(room, axis)), saw);
}

int64_t pattern_offcut(const Pattern *pattern, Size sheet, const SawRules *saw) {
    Node root = pattern->items[pattern->count - 1];
    Place place = whole_sheet(saw);
    if (saw->has_first) return end_area(place, root, sheet, saw->first, saw);
    int64_t beside = end_area(place, root, sheet, AXIS_X, saw);
    int64_t above = end_area(place, root, sheet, AXIS_Y, saw);
    return beside > above ? beside : above;
}

static Parts divide(CutTree *tree, int32_t region, Axis axis, Size corner) {
    return cut_tree_split(tree, region, cut_dividing(axis), corner);
}

// Cuts off what a node leaves of its region, the larger offcut first, as far as the stages allow.
// A piece is always trimmed. A first stage whose direction is given makes all its cuts first.
static Place trim(CutTree *tree, Place place, Node node, const SawRules *saw) {
    Size room = tree->items[place.region].size;
    int64_t beside = end_area(place, node, room, AXIS_X, saw);
    int64_t above = end_area(place, node, room, AXIS_Y, saw);
    bool is_last_stage = node.token >= 0 && saw->stages > 0 && place.stage >= saw->stages;
    bool is_first_stage = saw->has_first && place.stage == 1;
    Axis axis = beside >= above ? AXIS_X : AXIS_Y;
    if (is_last_stage || is_first_stage) axis = place.divided;
    int most_cuts = is_first_stage && node.token == join_along(axis) ? 1 : 2;
    for (int cuts = 0; cuts < most_cuts; cuts++, axis = !axis) {
        if (node.token < 0 && !may_divide(place, node, axis, saw)) continue;
        Parts parts = divide(tree, place.region, axis, node.size);
        if (parts.far != NO_REGION) place = after_cut(place, axis, parts.near);
    }
    return place;
}

bool cut_tree_from(CutTree *tree, const Pattern *pattern, Size sheet, const SawRules *saw) {
    Place *places = calloc((size_t)pattern->count + 1, sizeof *places);
    if (!places || !ARRAY_RESERVE(*tree, 1 + 6 * pattern->count)) {
        free(places);
        return false;
    }
    tree->count = 0;
    ARRAY_PUSH(*tree, (Region){.size = sheet, .content = NO_PIECE});
    if (pattern->count > 0) places[pattern->count - 1] = whole_sheet(saw);
    for (int i = pattern->count - 1; i >= 0; i--) {
        Node node = pattern->items[i];
        Place place = trim(tree, places[i], node, saw);
        if (node.token >= 0) {
            tree->items[place.region].content = node.token;
            continue;
        }
        // The operand that reaches further across comes first, so that offcuts lie together.
        Axis axis = axis_of(node.token);
        int near = first_operand(pattern->items, i), far = i - 1;
        if (size_across(pattern->items[near].size, axis) < size_across(node.size, axis)) {
            far = near;
            near = i - 1;
        }
        Parts parts = divide(tree, place.region, axis, pattern->items[near].size);
        places[near] = after_cut(place, axis, parts.near);
        places[far] = after_cut(place, axis, parts.far);
    }
    free(places);
    return true;
}
