// The exact search within a box. Built once for each code path.
//
// Between the edges of no-fit polygons the cost is concave, so it is least where two edges meet.
// A box that few edges cross is settled by trying all those points; any other is halved, and a
// half is dropped when its zones' least depths already cost too much.
#pragma once

#include "nest/nofit.h"
#include "support/stop.h"

enum { FEW_LINES = 7, MOST_LINES = 20, DEEPEST_SPLIT = 60 };
enum { MOST_CORNERS = (MOST_LINES + 4) * (MOST_LINES + 3) / 2 + 4 };

// Part of the probe's box, measured from its centre, and the zones that reach into it.
typedef struct Patch {
    Bounds box;
    int first, end;
} Patch;

// Depths are summed over an obstacle's zones before the root is taken.
static inline bool ends_obstacle(const Zone *zone, const Zone *end) {
    return zone + 1 == end || zone[1].item != zone->item;
}

static inline Quad costs_at(const Nest *nest, Patch patch, Quad x, Quad y) {
    Quad cost = quad_of(0), sum = quad_of(0);
    const Zone *end = nest->zones.items + patch.end;
    for (const Zone *zone = nest->zones.items + patch.first; zone < end; zone++) {
        Quad depth = quad_of(INFINITY);
        for (const Line *line = nest->lines.items + zone->first, *last = line + zone->count;
             line < last; line++) {
            depth = quad_min(depth, line->at_centre - (x * line->x + y * line->y));
        }
        sum += quad_where(depth > nest->tolerance / 2, depth) * zone->size;
        if (!ends_obstacle(zone, end)) continue;
        cost += quad_where(sum > 0, quad_root(sum + nest->floor)) * zone->weight;
        sum = quad_of(0);
    }
    return cost;
}

static inline double depth_at(Line line, RealPoint point) {
    return line.at_centre - (point.x * line.x + point.y * line.y);
}

static inline double radius_of(Line line, RealPoint half) {
    return fabs(line.x) * half.x + fabs(line.y) * half.y;
}

// The different lines that cross a patch; one more than `most` if there are too many.
static int crossing_lines(const Nest *nest, Patch patch, Line *lines, int most) {
    RealPoint centre = centre_of(patch.box), half = half_of(patch.box);
    int count = 0;
    if (patch.first == patch.end) return 0;
    Zone last = nest->zones.items[patch.end - 1];
    for (int i = nest->zones.items[patch.first].first; i < last.first + last.count; i++) {
        Line line = nest->lines.items[i];
        bool is_new = fabs(depth_at(line, centre)) <= radius_of(line, half) + nest->tolerance;
        for (int j = 0; is_new && j < count; j++) {
            double sign = line.x * lines[j].x + line.y * lines[j].y > 0 ? 1 : -1;
            is_new = fabs(line.x * lines[j].y - line.y * lines[j].x) > 1e-14 ||
                     fabs(line.at_centre - sign * lines[j].at_centre) > nest->tolerance / 8;
        }
        if (!is_new) continue;
        if (count == most) return most + 1;
        lines[count++] = line;
    }
    return count;
}

static void offer(Nest *nest, Probe *probe, RealPoint point, double cost) {
    RealPoint centre = centre_of(probe->box);
    RealPoint at = clamped_to((RealPoint){centre.x + point.x, centre.y + point.y}, probe->range);
    if (probe->contacts) {
        nest->failed |= !ARRAY_RESERVE(*probe->contacts, probe->contacts->count + 1);
        if (!nest->failed) ARRAY_PUSH(*probe->contacts, at);
        return;
    }
    double pulled = probe->pull.x * at.x + probe->pull.y * at.y;
    if (cost < probe->cost || (cost == 0 && pulled < probe->pulled)) {
        probe->cost = cost;
        probe->pulled = cost == 0 ? pulled : INFINITY;
        probe->at = at;
        probe->found = true;
    }
}

// Tries each point of a patch at which two of its lines and sides meet.
static void settle(Nest *nest, Probe *probe, Patch patch, Line *lines, int count) {
    double x[MOST_CORNERS], y[MOST_CORNERS], slack = nest->tolerance / 4;
    Bounds box = patch.box;
    lines[count++] = (Line){1, 0, box.left};
    lines[count++] = (Line){1, 0, box.right};
    lines[count++] = (Line){0, 1, box.bottom};
    lines[count++] = (Line){0, 1, box.top};
    int corners = 0;
    for (int i = 0; i < count - 2; i++) {
        for (int j = i + 1; j < count; j++) {
            Line a = lines[i], b = lines[j];
            double cross = a.x * b.y - a.y * b.x, inverse = cross != 0 ? 1 / cross : 0;
            x[corners] = (a.at_centre * b.y - b.at_centre * a.y) * inverse;
            y[corners] = (a.x * b.at_centre - b.x * a.at_centre) * inverse;
            corners += (cross != 0) & (x[corners] >= box.left - slack) &
                       (x[corners] <= box.right + slack) & (y[corners] >= box.bottom - slack) &
                       (y[corners] <= box.top + slack);
        }
    }
    for (int i = corners; i % 4 != 0; i++) x[i] = y[i] = 0;
    for (int i = 0; i < corners; i += 4) {
        Quad costs = costs_at(nest, patch, *(const Quad *)(x + i), *(const Quad *)(y + i));
        for (unsigned bits = quad_bits(costs <= probe->cost); bits; bits &= bits - 1) {
            int lane = __builtin_ctz(bits);
            if (i + lane < corners)
                offer(nest, probe, (RealPoint){x[i + lane], y[i + lane]}, costs[lane]);
        }
    }
    nest->work += count * count + corners * (patch.end - patch.first);
}

// Appends the zones of a patch that reach into a part of it. False if none of that can win.
static bool narrow(Nest *nest, const Probe *probe, Patch whole, Patch *part) {
    RealPoint centre = centre_of(part->box), half = half_of(part->box);
    double cost = 0, sum = 0, tolerance = nest->tolerance / 2;
    part->first = nest->zones.count;
    for (int index = whole.first; index < whole.end; index++) {
        Zone zone = nest->zones.items[index];
        const Line *lines = nest->lines.items + zone.first;
        double lowest[2 * BODY_MAX_EDGES], lower = INFINITY, upper = INFINITY;
        for (int i = 0; i < zone.count; i++) {
            double depth = depth_at(lines[i], centre), radius = radius_of(lines[i], half);
            lowest[i] = depth - radius;
            lower = least_of(lower, lowest[i]);
            upper = least_of(upper, depth + radius);
        }
        nest->work += (int64_t)2 * zone.count;
        if (upper > tolerance) {
            Zone kept = {nest->lines.count, 0, zone.item, zone.size, zone.weight};
            for (int i = 0; i < zone.count; i++) {
                nest->lines.items[kept.first + kept.count] = lines[i];
                kept.count += lowest[i] <= upper;
            }
            nest->lines.count += kept.count;
            ARRAY_PUSH(nest->zones, kept);
        }
        if (lower > tolerance) sum += lower * zone.size;
        if (sum == 0 || !ends_obstacle(nest->zones.items + index, nest->zones.items + whole.end))
            continue;
        cost += sqrt(sum + nest->floor) * zone.weight;
        sum = 0;
        if (cost >= probe->cost) return false;
    }
    part->end = nest->zones.count;
    return true;
}

static bool is_outpulled(const Probe *probe, Bounds box) {
    RealPoint centre = centre_of(probe->box), pull = probe->pull;
    double x = centre.x + (pull.x > 0 ? box.left : box.right);
    double y = centre.y + (pull.y > 0 ? box.bottom : box.top);
    return probe->found && probe->cost == 0 &&
           (!probe->thorough || pull.x * x + pull.y * y >= probe->pulled);
}

// NOLINTNEXTLINE(misc-no-recursion): at most DEEPEST_SPLIT calls deep
static void descend(Nest *nest, Probe *probe, Patch whole, Bounds box, int splits) {
    int zones = nest->zones.count, line_count = nest->lines.count;
    if (is_outpulled(probe, box) || stop_reason() != STOP_NONE) return;
    nest->failed |= !ARRAY_RESERVE(nest->zones, zones + whole.end - whole.first) ||
                    !ARRAY_RESERVE(nest->lines, 2 * line_count + 1);
    Patch patch = {box, whole.first, whole.end};
    if (!nest->failed && (splits == 0 || narrow(nest, probe, whole, &patch))) {
        RealPoint half = half_of(box), centre = centre_of(box);
        double side = most_of(half.x, half.y);
        bool is_last =
            splits == DEEPEST_SPLIT || side < nest->cell * (probe->thorough ? 1e-4 : 0.02);
        int most = side < nest->cell * 0.1 || is_last ? MOST_LINES : FEW_LINES;
        Line lines[MOST_LINES + 4];
        int count = crossing_lines(nest, patch, lines, most);
        if (count <= most || is_last) {
            settle(nest, probe, patch, lines, count <= most ? count : most);
        } else {
            Bounds halves[2] = {box, box};
            if (half.x >= half.y) halves[0].right = halves[1].left = centre.x;
            if (half.x < half.y) halves[0].top = halves[1].bottom = centre.y;
            int first = (half.x >= half.y ? probe->pull.x : probe->pull.y) < 0;
            descend(nest, probe, patch, halves[first], splits + 1);
            descend(nest, probe, patch, halves[!first], splits + 1);
        }
    }
    nest->zones.count = zones;
    nest->lines.count = line_count;
}

static void search(Nest *nest, Probe *probe) {
    RealPoint half = half_of(probe->box);
    gather(nest, probe);
    Patch whole = {{-half.x, -half.y, half.x, half.y}, 0, nest->zones.count};
    descend(nest, probe, whole, whole.box, 0);
}

static void overlaps(Nest *nest, const Probe *probe, void (*each)(void *, int, double),
                     void *data) {
    gather(nest, probe);
    double sum = 0;
    const Zone *end = nest->zones.items + nest->zones.count;
    for (const Zone *zone = nest->zones.items; zone < end; zone++) {
        double depth =
            nest->lines.items[zone->first].at_centre; // at a point, only the least is kept
        if (depth > nest->tolerance) sum += depth * zone->size;
        if (sum == 0 || !ends_obstacle(zone, end)) continue;
        const Form *form = &nest->kinds.items[nest->items.items[zone->item].kind].form;
        each(data, zone->item, sqrt(sum + nest->floor) * probe->body->form->bulk * form->bulk);
        sum = 0;
    }
}

// A free position is a corner if the body touches something there, and can slide both ways along
// nothing that it touches.
static bool is_corner(Nest *nest, Probe probe, RealPoint at) {
    double step = 1e3 * nest->tolerance;
    probe.box = bounds_swept(bounds_at(at), (Bounds){0}, 2 * step);
    gather(nest, &probe);
    Bounds room = bounds_swept(bounds_moved(probe.range, (RealPoint){-at.x, -at.y}), (Bounds){0},
                               nest->tolerance);
    Line walls[2] = {{1, 0, least_of(-room.left, room.right)},
                     {0, 1, least_of(-room.bottom, room.top)}};
    bool touches = false;
    for (int i = -2; i < nest->lines.count; i++) {
        Line line = i < 0 ? walls[i + 2] : nest->lines.items[i];
        if (fabs(line.at_centre) > 2 * nest->tolerance) continue;
        Quad x = (Quad){1, -1, 0, 0} * (step * line.y), y = (Quad){-1, 1, 0, 0} * (step * line.x);
        Quad costs = costs_at(nest, (Patch){.end = nest->zones.count}, x, y);
        if (quad_bits((costs == 0) & (x >= room.left) & (x <= room.right) & (y >= room.bottom) &
                      (y <= room.top)) == 15) {
            return false;
        }
        touches = true;
    }
    return touches;
}
