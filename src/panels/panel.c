// Edits a panel's pattern in place, and lists its gaps.
#include "panels/panel.h"

#include <stdlib.h>
#include <string.h>

// What a node may grow to while the rest of the pattern stays as it is.
typedef struct Allowance {
    Size size;
    int stages[2]; // by the axis that its first stage would divide
    int joined;    // the axis of the join above it, or -1
} Allowance;

static bool allows(Allowance room, Stages stages) {
    return stages.from[AXIS_X] <= room.stages[AXIS_X] || stages.from[AXIS_Y] <= room.stages[AXIS_Y];
}

static inline void add_gap(Panel *panel, const PanelRules *rules, int index, Allowance room,
                           Axis axis) {
    Node node = panel->pattern.items[index];
    Size size = size_from(axis, size_along(room.size, axis) - size_along(node.size, axis),
                          size_across(room.size, axis));
    if (!size_fits(rules->narrowest, size)) return;
    const SawRules *saw = &rules->stock[panel->stock].saw;
    const Stages lone = {{0, 0}};
    bool is_exact = false;
    if (saw->stages > 0) {
        Stages own = saw->counts_trims ? node.with_trims : node.stages;
        if (!allows(room, stages_joined(own, lone, axis))) return;
        is_exact = saw->counts_trims && !allows(room, stages_with_trims(own, lone, axis, false));
    }
    if (blocks_first_cut(axis, node.size, panel->size, saw)) return;
    if (is_exact) size = size_from(axis, size_along(size, axis), size_across(node.size, axis));
    ARRAY_PUSH(panel->gaps, (Gap){size, index, axis, is_exact});
    Size *widest = &panel->widest_gaps;
    widest->width = size.width > widest->width ? size.width : widest->width;
    widest->height = size.height > widest->height ? size.height : widest->height;
}

// An operand's allowance, given its join's and the other operand's size.
static inline Allowance share_of(Allowance whole, Axis axis, Size other) {
    int x = whole.stages[AXIS_X], y = whole.stages[AXIS_Y];
    if (axis == AXIS_X) {
        Size size = {whole.size.width - other.width, whole.size.height};
        return (Allowance){size, {x > y - 1 ? x : y - 1, 0}, AXIS_X};
    }
    Size size = {whole.size.width, whole.size.height - other.height};
    return (Allowance){size, {0, y > x - 1 ? y : x - 1}, AXIS_Y};
}

bool panel_find_gaps(Panel *panel, const PanelRules *rules) {
    if (panel->has_gaps) return true;
    const Node *nodes = panel->pattern.items;
    const SawRules *saw = &rules->stock[panel->stock].saw;
    int count = panel->pattern.count, waiting = 0;
    Allowance few[64], *pending = count < 2 * 64 ? few : malloc((size_t)count * sizeof *few);
    panel->has_gaps = pending && ARRAY_RESERVE(panel->gaps, count + 1);
    if (panel->has_gaps) {
        panel->gaps.count = 0;
        panel->widest_gaps = count == 0 ? panel->size : (Size){0, 0};
        if (count == 0) ARRAY_PUSH(panel->gaps, (Gap){panel->size, 0, AXIS_X, false});
        pending[waiting++] = (Allowance){
            panel->size, {stages_allowed(saw, AXIS_X), stages_allowed(saw, AXIS_Y)}, -1};
    }
    for (int i = count - 1; waiting > 0 && i >= 0; i--) {
        Allowance room = pending[--waiting];
        // Along its join's axis, a node's gap is the join's own.
        if (room.joined != AXIS_X) add_gap(panel, rules, i, room, AXIS_X);
        if (room.joined != AXIS_Y) add_gap(panel, rules, i, room, AXIS_Y);
        if (nodes[i].token >= 0) continue;
        Axis axis = axis_of(nodes[i].token);
        if (blocks_first_cut(axis, room.size, panel->size, saw)) {
            room.size =
                size_from(axis, size_along(room.size, axis), size_across(room.size, axis) - 1);
        }
        pending[waiting++] = share_of(room, axis, nodes[i - 1].size);
        pending[waiting++] = share_of(room, axis, nodes[first_operand(nodes, i)].size);
    }
    if (pending != few) free(pending);
    return panel->has_gaps;
}

static void measure_from(Panel *panel, const PanelRules *rules, int first) {
    for (int i = first; i < panel->pattern.count; i++) {
        measure_node(panel->pattern.items, i, rules->pieces);
    }
    panel->has_gaps = false;
}

// Within a row, a low piece joins the low ones. The space above them all is then one gap.
static int nearest_in_row(const Node *nodes, Gap gap, Size size) {
    int node = gap.node;
    while (nodes[node].token == join_along(gap.axis) &&
           size_across(size, gap.axis) < size_across(nodes[node].size, gap.axis)) {
        int first = first_operand(nodes, node), second = node - 1;
        bool first_is_lower =
            size_across(nodes[first].size, gap.axis) < size_across(nodes[second].size, gap.axis);
        node = first_is_lower ? first : second;
    }
    return node;
}

bool panel_insert(Panel *panel, const PanelRules *rules, Gap gap, int32_t piece) {
    Pattern *pattern = &panel->pattern;
    if (!ARRAY_RESERVE(*pattern, pattern->count + 2)) return false;
    Size size = rules->pieces[piece].size;
    int at = 0;
    if (pattern->count > 0) {
        at = nearest_in_row(pattern->items, gap, size) + 1;
        Node *after = pattern->items + at;
        memmove(after + 2, after, (size_t)(pattern->count++ - at) * sizeof *after);
        after[1].token = join_along(gap.axis);
    }
    pattern->items[at].token = piece;
    pattern->count++;
    panel->used += size_area(size);
    measure_from(panel, rules, at);
    return true;
}

void panel_remove(Panel *panel, const PanelRules *rules, int node) {
    Node *nodes = panel->pattern.items;
    int start = nodes[node].start, kept = start, join = node + 1;
    while (join < panel->pattern.count && nodes[join].start > start) join++;
    for (int i = start; i < panel->pattern.count; i++) {
        if (i <= node && nodes[i].token >= 0) panel->used -= size_area(nodes[i].size);
        if (i > node && i != join) nodes[kept++].token = nodes[i].token;
    }
    panel->pattern.count = kept;
    measure_from(panel, rules, start);
}

bool panel_assign(Panel *panel, const Panel *source) {
    if (!ARRAY_RESERVE(panel->pattern, source->pattern.count)) return false;
    ARRAY_ASSIGN(panel->pattern, source->pattern);
    panel->stock = source->stock;
    panel->copies = source->copies;
    panel->size = source->size;
    panel->used = source->used;
    panel->has_gaps = false;
    return true;
}

bool panel_save(Panel *saved, Panel *panel) {
    if (!panel_assign(saved, panel)) return false;
    Panel copy = *saved;
    *saved = *panel;
    *panel = copy;
    return true;
}

void panel_destroy(Panel *panel) {
    free(panel->pattern.items);
    free(panel->gaps.items);
}
