// Finds spots on a skyline, and places boxes at them.
#include "skyline/skyline.h"

#include <math.h>
#include <stdlib.h>

#include "support/stop.h"

// A box may cross the sheet's edge by this share of its longer side, which is only rounding.
static const double OVERHANG = 2e-9;

static const SkylineSpot NO_SPOT = {.turn = -1};

static Status status_of(bool has_memory) {
    return has_memory ? STATUS_OK : STATUS_OUT_OF_MEMORY;
}

// Heights are stacked with this, so that however many there are, rounding costs no exact fit.
static double sum_rounded_down(double a, double b) {
    double sum = a + b, from_b = sum - a;
    double error = (a - (sum - from_b)) + (b - from_b);
    return error < 0 ? sum - fabs(sum) * 0x1p-52 : sum;
}

Status skyline_init(Skyline *skyline, Boxes *boxes) {
    *skyline = (Skyline){0};
    return status_of(supply_init(&skyline->supply, boxes));
}

void skyline_destroy(Skyline *skyline) {
    supply_destroy(&skyline->supply);
    front_destroy(&skyline->front);
    free(skyline->placed.items);
    *skyline = (Skyline){0};
}

Status skyline_assign(Skyline *skyline, const Skyline *source) {
    if (!ARRAY_RESERVE(skyline->placed, source->placed.count)) return STATUS_OUT_OF_MEMORY;
    if (!front_assign(&skyline->front, &source->front)) return STATUS_OUT_OF_MEMORY;
    supply_assign(&skyline->supply, &source->supply);
    ARRAY_ASSIGN(skyline->placed, source->placed);
    skyline->room = source->room;
    skyline->extent = source->extent;
    return STATUS_OK;
}

Status skyline_open(Skyline *skyline, SkylineRoom room) {
    const Boxes *boxes = skyline->supply.boxes;
    double top = room.top + boxes->gap;
    if (!front_reset(&skyline->front, room.left, room.bottom, top, boxes->tolerance)) {
        return STATUS_OUT_OF_MEMORY;
    }
    skyline->room = room;
    skyline->extent = room.left;
    skyline->placed.count = 0;
    return STATUS_OK;
}

Status skyline_clear(Skyline *skyline) {
    Supply *supply = &skyline->supply;
    for (int i = 0; i < skyline->placed.count; i++) {
        int kind = supply->boxes->turns.items[skyline->placed.items[i].turn].kind;
        supply_set(supply, kind, supply->copies[kind] + 1);
    }
    return skyline_open(skyline, skyline->room);
}

static double overhang_of(SkylineRoom room) {
    return OVERHANG * (room.right > room.top && room.right < INFINITY ? room.right : room.top);
}

// Boxes are chosen with half the allowance for rounding, so that skyline_slide, which has all of
// it, agrees with every choice.

bool skyline_would_hold(const Skyline *skyline, SkylineRoom room, int kind) {
    double width = room.right - room.left + overhang_of(room) / 2;
    double height = room.top - room.bottom + overhang_of(room) / 2;
    if (kind < 0) return supply_tallest(&skyline->supply, width, height) >= 0;
    const Boxes *boxes = skyline->supply.boxes;
    const BoxedKind *turns = &boxes->kinds.items[kind];
    for (int turn = turns->first; turn < turns->first + turns->count; turn++) {
        const TurnedBox *box = &boxes->turns.items[turn];
        if (box->rank >= 0 && box->width < width && box->height <= height) return true;
    }
    return false;
}

static const Step *gap_step(const Skyline *skyline) {
    return &skyline->front.steps.items[front_gap(&skyline->front)];
}

static double x_of(const Skyline *skyline, int step) {
    return step < 0 ? (double)INFINITY : skyline->front.steps.items[step].x;
}

SkylineGap skyline_gap(const Skyline *skyline) {
    const Step *step = gap_step(skyline);
    double top = step->above < 0 ? skyline->room.top : step->top - skyline->supply.boxes->gap;
    return (SkylineGap){.x = step->x,
                        .y = step->bottom,
                        .width = skyline->room.right - step->x,
                        .height = top - step->bottom,
                        .below = x_of(skyline, step->below) - step->x,
                        .above = x_of(skyline, step->above) - step->x};
}

RealPoint skyline_capacity(const Skyline *skyline) {
    SkylineGap gap = skyline_gap(skyline);
    double overhang = overhang_of(skyline->room);
    double spare = gap.above == INFINITY ? overhang : skyline->front.tolerance;
    return (RealPoint){gap.width + overhang / 2, gap.height + spare / 2};
}

SkylineSpot skyline_in_gap(const Skyline *skyline, int turn, bool is_at_top) {
    const Boxes *boxes = skyline->supply.boxes;
    const Step *step = gap_step(skyline);
    int gap = front_gap(&skyline->front);
    SkylineSpot spot = {turn, gap, gap, step->x, step->bottom};
    if (!is_at_top) return spot;
    double height = boxes->turns.items[turn].height, y = skyline->room.top - height;
    if (step->above >= 0) y = -sum_rounded_down(-step->top, height + boxes->gap);
    if (y > step->bottom + boxes->tolerance) spot.y = y;
    return spot;
}

SkylineSpot skyline_best_fit(const Skyline *skyline) {
    RealPoint capacity = skyline_capacity(skyline);
    int rank = supply_tallest(&skyline->supply, capacity.x, capacity.y);
    if (rank < 0) return NO_SPOT;
    SkylineGap gap = skyline_gap(skyline);
    bool is_at_top = gap.above > gap.below + skyline->front.tolerance;
    return skyline_in_gap(skyline, skyline->supply.boxes->tallest.items[rank], is_at_top);
}

// Slides a turn in at a height on the step `first`. It has no spot unless it gets past `limit`.
static SkylineSpot slide_from(const Skyline *skyline, int turn, int first, double y, double limit) {
    const Boxes *boxes = skyline->supply.boxes;
    const TurnedBox *box = &boxes->turns.items[turn];
    const Step *steps = skyline->front.steps.items;
    double overhang = overhang_of(skyline->room);
    if (y + box->height > skyline->room.top + overhang) return NO_SPOT;
    SkylineSpot spot = {turn, first, first, steps[first].x, y};
    double top = y + box->height + boxes->gap - boxes->tolerance;
    while (spot.x < limit && steps[spot.last].top < top && steps[spot.last].above >= 0) {
        spot.last = steps[spot.last].above;
        if (steps[spot.last].x > spot.x) spot.x = steps[spot.last].x;
    }
    if (spot.x >= limit || spot.x + box->width > skyline->room.right + overhang) return NO_SPOT;
    return spot;
}

SkylineSpot skyline_slide(const Skyline *skyline, int turn, double y) {
    const Step *steps = skyline->front.steps.items;
    double tolerance = skyline->front.tolerance;
    if (!(y >= skyline->room.bottom - tolerance)) return NO_SPOT;
    int step = front_gap(&skyline->front);
    while (steps[step].below >= 0 && y < steps[step].bottom - tolerance) step = steps[step].below;
    while (steps[step].above >= 0 && y > fmax(steps[step].bottom, steps[step].top - tolerance)) {
        step = steps[step].above;
    }
    if (y <= steps[step].bottom + tolerance) y = steps[step].bottom;
    return slide_from(skyline, turn, step, y, INFINITY);
}

SkylineSpot skyline_bottom_left(const Skyline *skyline, int kind) {
    const Boxes *boxes = skyline->supply.boxes;
    const BoxedKind *turns = &boxes->kinds.items[kind];
    const Step *steps = skyline->front.steps.items;
    SkylineSpot best = NO_SPOT;
    double limit = INFINITY;
    // Step 0 is always the lowest, since a split or a join keeps the index of the lower part.
    for (int step = 0; step >= 0 && stop_reason() == STOP_NONE; step = steps[step].above) {
        for (int turn = turns->first; turn < turns->first + turns->count; turn++) {
            if (boxes->turns.items[turn].rank < 0) continue;
            SkylineSpot spot = slide_from(skyline, turn, step, steps[step].bottom, limit);
            if (spot.turn < 0) continue;
            best = spot;
            limit = spot.x - boxes->tolerance;
        }
    }
    return best;
}

Status skyline_place(Skyline *skyline, SkylineSpot spot) {
    Supply *supply = &skyline->supply;
    const TurnedBox *box = &supply->boxes->turns.items[spot.turn];
    double right = spot.x + box->width, gap = supply->boxes->gap;
    double top = sum_rounded_down(spot.y, box->height + gap);
    if (!ARRAY_RESERVE(skyline->placed, skyline->placed.count + 1) ||
        !front_advance(&skyline->front, spot.first, spot.last, spot.y, top, right + gap)) {
        return STATUS_OUT_OF_MEMORY;
    }
    ARRAY_PUSH(skyline->placed, spot);
    supply_set(supply, box->kind, supply->copies[box->kind] - 1);
    if (right > skyline->extent) skyline->extent = right;
    return STATUS_OK;
}

bool skyline_can_skip(const Skyline *skyline) {
    return gap_step(skyline)->below >= 0 || gap_step(skyline)->above >= 0;
}

Status skyline_skip(Skyline *skyline) {
    Step step = *gap_step(skyline);
    int gap = front_gap(&skyline->front);
    double x = fmin(x_of(skyline, step.below), x_of(skyline, step.above));
    return status_of(front_advance(&skyline->front, gap, gap, step.bottom, step.top, x));
}

Status skyline_fill(Skyline *skyline) {
    while (stop_reason() == STOP_NONE) {
        SkylineSpot spot = skyline_best_fit(skyline);
        if (spot.turn < 0 && !skyline_can_skip(skyline)) return STATUS_OK;
        Status status = spot.turn < 0 ? skyline_skip(skyline) : skyline_place(skyline, spot);
        if (status != STATUS_OK) return status;
    }
    return STATUS_STOPPED;
}
