// Works out the features of a nest's candidates.
#include "nest/features.h"

#include <math.h>
#include <stdlib.h>

#include "support/stop.h"

enum { MOST_KINDS = 64 }; // offered at once: the largest that still fit

// What all candidates on a sheet share.
typedef struct Survey {
    Nest *nest;
    Batch *batch;
    int sheet;
    Bounds room, taken;          // inside the margin, and around its pieces
    RealPoint origin, unit;      // of positions
    double used, whole, largest; // areas: of its pieces, of itself, and of the largest candidate
    Positions hull, points;      // of its pieces; and scratch
    double hull_area;
    double supply; // of the kind in hand
} Survey;

static double cross(RealPoint origin, RealPoint a, RealPoint b) {
    return (a.x - origin.x) * (b.y - origin.y) - (a.y - origin.y) * (b.x - origin.x);
}

// Andrew's monotone chain. Reorders `points`, writes the hull after them, and returns its size.
static int find_hull(RealPoint *points, int count) {
    positions_sort(points, count);
    RealPoint *hull = points + count;
    int size = 0;
    for (int i = 0, floor = 1; i < 2 * count - 1; i++) {
        RealPoint next = points[i < count ? i : 2 * count - 2 - i];
        while (size > floor && cross(hull[size - 2], hull[size - 1], next) <= 0) size--;
        hull[size++] = next;
        if (i == count - 1) floor = size;
    }
    return size > 0 ? size - 1 : 0;
}

static void add_corners(Survey *survey, const Body *body, RealPoint at) {
    Positions *points = &survey->points;
    survey->nest->failed |= !ARRAY_RESERVE(*points, 3 * (points->count + body->form->corner_count));
    if (survey->nest->failed || !points->items) return;
    for (int i = 0; i < body->form->corner_count; i++) {
        ARRAY_PUSH(*points, (RealPoint){body->corners[i].x + at.x, body->corners[i].y + at.y});
    }
}

// The area of the hull of `points`, which may become the sheet's.
static double hull_area(Survey *survey, bool is_kept) {
    int count = survey->points.count, size = count > 0 ? find_hull(survey->points.items, count) : 0;
    survey->nest->failed |= is_kept && !ARRAY_RESERVE(survey->hull, size);
    double twice = 0;
    for (int i = 0; i < size && !survey->nest->failed; i++) {
        const RealPoint *hull = survey->points.items + count;
        twice += cross(hull[0], hull[i], hull[i + 1]);
        if (is_kept) ARRAY_PUSH(survey->hull, hull[i]);
    }
    return twice / 2;
}

static double hull_growth(Survey *survey, const Body *body, RealPoint at) {
    survey->points.count = 0;
    if (survey->hull.count > 0) ARRAY_ASSIGN(survey->points, survey->hull);
    add_corners(survey, body, at);
    return (hull_area(survey, false) - survey->hull_area) / body->form->area - 1;
}

// Lengths of a piece's edges that run along others, and that end where those do; and its corners
// that meet others'.
typedef struct Touch {
    double shared, matched, corners;
} Touch;

static void touch_edge(Touch *touch, RealPoint from, RealPoint to, const RealPoint *ring, int count,
                       double reach) {
    RealPoint step = {to.x - from.x, to.y - from.y}, a = ring[count - 1];
    double length = sqrt(step.x * step.x + step.y * step.y);
    for (int i = 0; i < count; a = ring[i++]) {
        RealPoint b = ring[i];
        if (fabs(cross(from, to, a)) > reach * length || fabs(cross(from, to, b)) > reach * length)
            continue;
        double one = ((a.x - from.x) * step.x + (a.y - from.y) * step.y) / length;
        double other = ((b.x - from.x) * step.x + (b.y - from.y) * step.y) / length;
        double start = least_of(one, other), end = most_of(one, other);
        double shared = least_of(end, length) - most_of(start, 0);
        if (shared <= reach) continue;
        int ends = (fabs(start) <= reach) + (fabs(end - length) <= reach);
        touch->shared += shared;
        touch->matched += ends == 2 ? shared : 0;
        touch->corners += ends;
    }
}

// `offset` leads from the ring's coordinates to the body's.
static void touch_ring(Touch *touch, const Body *body, RealPoint offset, const RealPoint *ring,
                       int count, Bounds box, double reach) {
    for (int index = 0; index < body->form->part_count; index++) {
        if (!bounds_meet(bounds_swept(body->boxes[index], bounds_at(offset), reach), box)) continue;
        Convex part = body->form->parts[index];
        const RealPoint *corners = body->corners + part.first_corner;
        for (int i = 0; i < part.corner_count; i++) {
            RealPoint from = corners[i], to = corners[(i + 1) % part.corner_count];
            touch_edge(touch, (RealPoint){from.x + offset.x, from.y + offset.y},
                       (RealPoint){to.x + offset.x, to.y + offset.y}, ring, count, reach);
        }
    }
}

static Touch touch_of(const Survey *survey, const Body *body, RealPoint at) {
    const Nest *nest = survey->nest;
    const NestSheet *sheet = &nest->sheets.items[survey->sheet];
    double slack = 1e-4 * nest->cell;
    Bounds room = survey->room, near = bounds_swept(body->cover, bounds_at(at), slack);
    RealPoint walls[4] = {{room.left, room.bottom},
                          {room.right, room.bottom},
                          {room.right, room.top},
                          {room.left, room.top}};
    Touch touch = {0};
    touch_ring(&touch, body, at, walls, 4, room, slack);
    for (const Member *member = sheet->members.items;
         member < sheet->members.items + sheet->members.count; member++) {
        if (!bounds_meet(near, member->cover)) continue;
        const Item *item = &nest->items.items[member->item];
        const Body *fixed = nest_body(nest, item);
        RealPoint offset = {at.x - item->placing.at.x, at.y - item->placing.at.y};
        double reach = slack + (nest_is_defect(nest, member->item) ? nest->clearance : nest->gap);
        for (int i = 0; i < fixed->form->part_count; i++) {
            Convex part = fixed->form->parts[i];
            touch_ring(&touch, body, offset, fixed->corners + part.first_corner, part.corner_count,
                       fixed->boxes[i], reach);
        }
    }
    return touch;
}

static double exposed_share(const Survey *survey, const Body *body, RealPoint at) {
    Placing placing = {survey->sheet, (int)(body - survey->nest->poses.items), 0, at};
    return least_of(1, prober()->exposure(survey->nest, LOOSE, placing) / body->form->perimeter);
}

static double loose_area(const Nest *nest, int first_item, int count) {
    double area = 0;
    for (const Item *item = nest->items.items + first_item; count > 0; item++, count--) {
        if (item->placing.sheet == LOOSE) area += nest->kinds.items[item->kind].form.area;
    }
    return area;
}

static double area_of(Bounds box) {
    return box.left < box.right ? (box.right - box.left) * (box.top - box.bottom) : 0;
}

static void add_candidate(Survey *survey, int kind, const Body *body, RealPoint at) {
    Batch *batch = survey->batch;
    survey->nest->failed |= !batch_reserve(batch, batch->count + 1);
    if (survey->nest->failed) return;
    const Form *form = body->form;
    RealPoint origin = turned(survey->nest->kinds.items[kind].origin, turn_direction(body->turn),
                              body->turn.mirrored);
    Bounds box = bounds_moved(body->box, at);
    Touch touch = batch->wanted >> NEST_SHARED & 7 ? touch_of(survey, body, at) : (Touch){0};
    survey->largest = most_of(survey->largest, form->area);
    const double features[NEST_COLUMNS] = {
        [NEST_PIECE] = kind + 1,
        [NEST_X] = at.x - origin.x,
        [NEST_Y] = at.y - origin.y,
        [NEST_ROTATION] = body->turn.degrees,
        [NEST_MIRROR] = body->turn.mirrored,
        [NEST_LEFT] = (box.left - survey->origin.x) / survey->unit.x,
        [NEST_RIGHT] = (box.right - survey->origin.x) / survey->unit.x,
        [NEST_BOTTOM] = (box.bottom - survey->origin.y) / survey->unit.y,
        [NEST_TOP] = (box.top - survey->origin.y) / survey->unit.y,
        [NEST_SIZE] = form->area / (survey->unit.x * survey->unit.y),
        [NEST_RELATIVE_SIZE] = form->area / survey->largest,
        [NEST_RECTANGULARITY] = form->area / area_of(box),
        [NEST_USE] = survey->used / survey->whole,
        [NEST_BOX_GROWTH] =
            (area_of(bounds_united(survey->taken, box)) - area_of(survey->taken)) / form->area - 1,
        [NEST_HULL_GROWTH] =
            batch_wants(batch, NEST_HULL_GROWTH) ? hull_growth(survey, body, at) : 0,
        [NEST_SHARED] = touch.shared / form->perimeter,
        [NEST_MATCHED] = touch.matched / form->perimeter,
        [NEST_CORNERS] = touch.corners / (2 * form->corner_count),
        [NEST_EXPOSED] = batch_wants(batch, NEST_EXPOSED) ? exposed_share(survey, body, at) : 0,
        [NEST_SUPPLY] = survey->supply,
    };
    for (int column = 0; column < NEST_COLUMNS; column++)
        batch_column(batch, column)[batch->count] = features[column];
    batch->count++;
}

static void survey_sheet(Survey *survey, bool is_strip) {
    const Nest *nest = survey->nest;
    const NestSheet *sheet = &nest->sheets.items[survey->sheet];
    double margin = nest->margin;
    survey->room = (Bounds){margin, margin, sheet->length - margin,
                            nest->stock.items[sheet->stock].height - margin};
    survey->taken = (Bounds){INFINITY, INFINITY, -INFINITY, -INFINITY};
    for (int i = nest->stock.items[sheet->stock].defect_count; i < sheet->members.count; i++) {
        const Item *item = &nest->items.items[sheet->members.items[i].item];
        const Body *body = nest_body(nest, item);
        survey->used += body->form->area;
        survey->taken = bounds_united(survey->taken, bounds_moved(body->box, item->placing.at));
        if (batch_wants(survey->batch, NEST_HULL_GROWTH))
            add_corners(survey, body, item->placing.at);
    }
    survey->hull_area = hull_area(survey, true);
    double height = survey->room.top - margin, end = most_of(margin, survey->taken.right);
    survey->origin = (RealPoint){is_strip ? end : margin, margin};
    survey->unit = (RealPoint){is_strip ? height : survey->room.right - margin, height};
    survey->whole = is_strip ? most_of(height * (end - margin), 1e-300) : area_of(survey->room);
}

void nest_candidates(Nest *nest, int sheet, bool is_strip, bool is_incremental, Batch *batch) {
    Survey survey = {.nest = nest, .batch = batch, .sheet = sheet};
    Positions found = {0};
    batch->count = 0;
    survey_sheet(&survey, is_strip);
    double loose = batch_wants(batch, NEST_SUPPLY) ? loose_area(nest, 0, nest->copy_count) : 0;
    double reach = is_strip ? survey.origin.x + nest->gap : INFINITY;
    double free_area = is_strip ? INFINITY : (survey.whole - survey.used) * (1 + 1e-9);
    for (int rank = 0, offered = 0;
         rank < nest->piece_count && offered < MOST_KINDS && !stop_reason(); rank++) {
        int index = nest->largest_first[rank], before = batch->count;
        NestKind kind = nest->kinds.items[index];
        if (kind.form.area > free_area || nest_find_loose(nest, index) == LOOSE) continue;
        if (loose > 0) survey.supply = loose_area(nest, kind.first_item, kind.item_count) / loose;
        for (int pose = kind.first_pose; pose < kind.first_pose + kind.pose_count; pose++) {
            nest_contacts(nest, pose, sheet, reach, is_incremental, &found);
            for (int i = 0; i < found.count; i++)
                add_candidate(&survey, index, &nest->poses.items[pose], found.items[i]);
        }
        offered += batch->count > before;
    }
    free(found.items);
    free(survey.hull.items);
    free(survey.points.items);
}
