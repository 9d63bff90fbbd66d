// Moves one piece to where it overlaps least: near where it is, or near a lead from a coarse scan.
#include <math.h>

#include "nest/probe.h"

enum { MOST_SCANS = 4, LEADS_PER_SCAN = 2, MOST_LEADS = 3, MOST_COPIES = 24 };

typedef struct Move {
    Nest *nest;
    int item;
    MoveOptions options;
    Lead best;      // with its exact cost
    double tension; // the best's; it counts only against places elsewhere
    bool has_improved;
    Lead leads[MOST_LEADS + 1]; // cheapest first
    int lead_count;
} Move;

// Replaces a lead with an exact one that costs less, within some cells of it. False if it cannot.
static bool search_near(const Move *move, Lead *lead, double cells) {
    Nest *nest = move->nest;
    Placing placing = lead->placing;
    const double strictly = 1 - 1e-9; // or it would find the same place again
    Probe probe = {nest_tilted(nest, placing.pose, placing.tilt), move->item, placing.sheet,
                   .cost = strictly * lead->cost, .pulled = INFINITY};
    if (probe.cost == 0 || !nest_range(nest, probe.body, placing.sheet, &probe.range)) return false;
    probe.pull.x = random_float(&nest->random) - 0.5;
    probe.pull.y = random_float(&nest->random) - 0.5;
    probe.box = bounds_within(bounds_swept(bounds_at(placing.at), (Bounds){0}, cells * nest->cell),
                              probe.range);
    prober()->zoom(nest, &probe);
    if (!probe.found) return false;
    lead->cost = probe.cost;
    lead->placing.at = probe.at;
    return true;
}

static void refine(Move *move, Placing placing, double cells) {
    Lead lead = {move->best.cost, placing};
    if (!search_near(move, &lead, cells)) return;
    move->best = lead;
    move->has_improved = true;
}

static double tension_at(const Move *move, Placing placing) {
    if (move->options.tension == 0) return 0;
    double exposure = prober()->exposure(move->nest, move->item, placing);
    return move->options.tension * exposure * move->nest->cell;
}

static void follow(Move *move, Lead lead) {
    const double hope = 0.85; // the share of its tension that a lead is likely to keep
    double bar = move->best.cost + move->tension;
    if (lead.cost >= bar) return;
    double allowed = bar - hope * tension_at(move, lead.placing);
    if (lead.cost >= allowed) return;
    lead.cost = allowed;
    if (!search_near(move, &lead, 1)) return;
    double tension = tension_at(move, lead.placing);
    if (lead.cost + tension >= bar) return;
    move->best = lead;
    move->tension = tension;
    move->has_improved = true;
}

// One axis of a scan: all of the range if it is short, else a stretch of it; at a random phase.
static double choose_window(Nest *nest, double low, double high, int *count) {
    double span = (high - low) / nest->cell, phase = random_float(&nest->random) - 0.5;
    double cells = floor(span - phase + 0.5) + 1, most = FIELD_MAX_SIDE;
    double skipped = cells > most ? floor(random_float(&nest->random) * cells - most / 2) : 0;
    *count = (int)fmax(1, fmin(cells, most));
    return low + (phase + fmax(0, fmin(skipped, cells - most))) * nest->cell;
}

static void scan(Move *move, int sheet, int pose) {
    Nest *nest = move->nest;
    Bounds range;
    if (!nest_range(nest, &nest->poses.items[pose], sheet, &range)) return;
    Scan scan = {move->item, sheet, pose, .cost = move->best.cost + move->tension};
    if (move->lead_count == MOST_LEADS)
        scan.cost = fmin(scan.cost, move->leads[move->lead_count - 1].cost);
    if (scan.cost <= 0) return;
    scan.origin.x = choose_window(nest, range.left, range.right, &scan.columns);
    scan.origin.y = choose_window(nest, range.bottom, range.top, &scan.rows);
    Lead found[LEADS_PER_SCAN];
    int count = prober()->scan(nest, scan, found, LEADS_PER_SCAN);
    for (int i = 0; i < count; i++) {
        int at = move->lead_count;
        for (; at > 0 && move->leads[at - 1].cost > found[i].cost; at--)
            move->leads[at] = move->leads[at - 1];
        move->leads[at] = found[i];
        if (move->lead_count < MOST_LEADS) move->lead_count++;
    }
}

// Scans a few pairs of a sheet and a pose: all there are, or some at random.
static void look_afar(Move *move, NestKind kind) {
    Nest *nest = move->nest;
    int choices = kind.pose_count * nest->sheets.count, first = nest_draw(nest, choices);
    int scans = choices < MOST_SCANS ? choices : MOST_SCANS;
    move->tension = tension_at(move, move->best.placing);
    for (int i = 0; i < scans; i++) {
        int choice = choices <= MOST_SCANS ? (first + i) % choices : nest_draw(nest, choices);
        scan(move, choice / kind.pose_count, kind.first_pose + choice % kind.pose_count);
    }
    for (int i = 0; i < move->lead_count; i++) follow(move, move->leads[i]);
}

// A piece that costs much less where it is than scans have lately offered it is spared the next.
static void consider_afar(Move *move, Item *item, NestKind kind) {
    const double much_less = 0.7, fading = 0.9;
    double cost = move->best.cost;
    if (cost < much_less * item->afar) {
        item->afar *= fading;
    } else if (cost > 0) {
        look_afar(move, kind);
        bool has_left = move->best.cost != cost;
        item->afar = has_left ? (item->afar + move->best.cost) / 2 : most_of(item->afar, cost);
    }
}

// Turns the best placing a little, either way; and then further, while that helps.
static void try_tilts(Move *move, NestKind kind, double most) {
    Nest *nest = move->nest;
    double step = most * exp2(-6 * random_float(&nest->random));
    if (nest_draw(nest, 2)) step = -step;
    for (int tries = 0, failures = 0; tries < 4 && failures < 2 && move->best.cost > 0; tries++) {
        Placing placing = move->best.placing;
        double before = move->best.cost,
               degrees = nest->poses.items[placing.pose].turn.degrees + placing.tilt + step;
        placing.tilt += step;
        for (int pose = kind.first_pose; pose < kind.first_pose + kind.pose_count; pose++) {
            Turn turn = nest->poses.items[pose].turn;
            double tilt =
                remainder(degrees - turn.degrees, 360); // maps are those of the nearest pose
            if (turn.mirrored == nest->poses.items[placing.pose].turn.mirrored &&
                fabs(tilt) < fabs(placing.tilt)) {
                placing = (Placing){placing.sheet, pose, tilt, placing.at};
            }
        }
        refine(move, placing, 0.5);
        if (move->best.cost < before) {
            failures = 1;
            continue;
        }
        failures++;
        step = -step;
    }
}

static void add_overlap(void *cost, int other, double overlap) {
    (void)other;
    *(double *)cost += overlap;
}

// Gives a loose item a placing to beat: a random one on the first sheet, from any, that holds it.
static bool drop_anywhere(Move *move, NestKind kind) {
    Nest *nest = move->nest;
    int choices = kind.pose_count * nest->sheets.count;
    for (int i = 0, first = nest_draw(nest, choices); i < choices; i++) {
        int choice = (first + i) % choices, pose = kind.first_pose + choice % kind.pose_count;
        Probe probe = {.body = &nest->poses.items[pose],
                       .item = move->item,
                       .sheet = choice / kind.pose_count};
        if (!nest_range(nest, probe.body, probe.sheet, &probe.range)) continue;
        RealPoint at = {probe.range.left, probe.range.bottom};
        at.x += (probe.range.right - at.x) * random_float(&nest->random);
        at.y += (probe.range.top - at.y) * random_float(&nest->random);
        probe.box = bounds_at(at);
        move->best = (Lead){0, {probe.sheet, pose, 0, at}};
        move->has_improved = true;
        prober()->overlaps(nest, &probe, add_overlap, &move->best.cost);
        return true;
    }
    return false;
}

// A copy that takes a piece's place would meet the same trouble, so copies share their weights.
// With `is_over`, it sets them back to 1.
static void set_weights(const Move *move, NestKind kind, bool is_over) {
    Nest *nest = move->nest;
    int copies = kind.item_count < MOST_COPIES ? kind.item_count : MOST_COPIES;
    for (int i = 0, index = move->item; i < copies; i++, index++) {
        if (index == kind.first_item + kind.item_count) index = kind.first_item;
        const Item *copy = &nest->items.items[index];
        double share = i == 0 ? 1 : move->options.sharing;
        for (int j = 0; j < copy->links.count; j++) {
            Link link = copy->links.items[j];
            double *weight = &nest->weights[link.other];
            *weight = is_over ? 1 : most_of(*weight, 1 + share * (link.weight - 1));
        }
    }
}

void nest_move(Nest *nest, int index, MoveOptions options) {
    Item *item = &nest->items.items[index];
    NestKind kind = nest->kinds.items[item->kind];
    Move move = {nest, index, options, .best = {0, item->placing}};
    if (item->placing.sheet == LOOSE) {
        item->afar = 0;
        if (!drop_anywhere(&move, kind)) return;
    }
    set_weights(&move, kind, false);
    for (int i = 0; i < item->links.count; i++) {
        Link link = item->links.items[i];
        move.best.cost += nest->weights[link.other] * link.overlap;
    }
    refine(&move, move.best.placing, 1);
    consider_afar(&move, item, kind);
    if (kind.may_tilt && options.tilt > 0) try_tilts(&move, kind, options.tilt);
    set_weights(&move, kind, true);
    if (move.has_improved) nest_put(nest, index, move.best.placing);
}
