// Splits and joins the steps of a front, in log n time for each.
#include "skyline/front.h"

#include <math.h>
#include <stdlib.h>

enum { MOST_NEW_STEPS = 2, MOST_NEW_MARKS = 3 }; // in one advance

// The sum has no digits finer than the tolerance, so rounding does not decide between equals.
static StepMark mark_of(const Front *front, int step) {
    const Step *own = &front->steps.items[step];
    return (StepMark){own->x + front->tolerance * 0x1p52, own->bottom, step};
}

static bool comes_first(StepMark a, StepMark b) {
    return a.level < b.level || (a.level == b.level && a.bottom < b.bottom);
}

static void mark(Front *front, int step) {
    StepMark *heap = front->marks.items;
    StepMark added = mark_of(front, step);
    int at = front->marks.count++;
    for (; at > 0 && comes_first(added, heap[(at - 1) / 2]); at = (at - 1) / 2) {
        heap[at] = heap[(at - 1) / 2];
    }
    heap[at] = added;
}

static void drop_first_mark(Front *front) {
    StepMark *heap = front->marks.items;
    int count = --front->marks.count, at = 0;
    for (int child = 1; child < count; child = 2 * at + 1) {
        if (child + 1 < count && comes_first(heap[child + 1], heap[child])) child++;
        if (!comes_first(heap[child], heap[count])) break;
        heap[at] = heap[child];
        at = child;
    }
    heap[at] = heap[count];
}

static bool is_current(const Front *front, StepMark old) {
    return mark_of(front, old.step).level == old.level;
}

bool front_reset(Front *front, double x, double bottom, double top, double tolerance) {
    if (!ARRAY_RESERVE(front->steps, 1) || !ARRAY_RESERVE(front->marks, 1)) return false;
    front->tolerance = tolerance;
    front->steps.count = front->marks.count = 0;
    ARRAY_PUSH(front->steps, (Step){x, bottom, top, -1, -1});
    mark(front, 0);
    return true;
}

bool front_assign(Front *front, const Front *source) {
    if (!ARRAY_RESERVE(front->steps, source->steps.count)) return false;
    if (!ARRAY_RESERVE(front->marks, source->marks.count)) return false;
    front->tolerance = source->tolerance;
    ARRAY_ASSIGN(front->steps, source->steps);
    ARRAY_ASSIGN(front->marks, source->marks);
    return true;
}

void front_destroy(Front *front) {
    free(front->steps.items);
    free(front->marks.items);
    *front = (Front){0};
}

// Returns the upper part, which is a new step and has no mark yet.
static int split(Front *front, int step, double y) {
    Step *steps = front->steps.items;
    int upper = front->steps.count++;
    steps[upper] = (Step){steps[step].x, y, steps[step].top, step, steps[step].above};
    if (steps[step].above >= 0) steps[steps[step].above].below = upper;
    steps[step].top = y;
    steps[step].above = upper;
    return upper;
}

static void join_with_above(Front *front, int lower) {
    Step *step = &front->steps.items[lower], *upper = &front->steps.items[step->above];
    if (upper->x > step->x) step->x = upper->x;
    step->top = upper->top;
    step->above = upper->above;
    if (upper->above >= 0) front->steps.items[upper->above].below = lower;
    upper->x = NAN;
}

static bool is_level_with(const Front *front, int step, double x) {
    return step >= 0 && fabs(front->steps.items[step].x - x) <= front->tolerance;
}

bool front_advance(Front *front, int first, int last, double bottom, double top, double x) {
    if (!ARRAY_RESERVE(front->steps, front->steps.count + MOST_NEW_STEPS)) return false;
    if (!ARRAY_RESERVE(front->marks, front->marks.count + MOST_NEW_MARKS)) return false;
    Step *steps = front->steps.items;
    if (top < steps[last].top - front->tolerance) mark(front, split(front, last, top));
    int beyond = steps[last].above;
    if (bottom > steps[first].bottom + front->tolerance) first = split(front, first, bottom);
    while (steps[first].above != beyond) join_with_above(front, first);
    steps[first].x = x;
    if (is_level_with(front, beyond, x)) join_with_above(front, first);
    if (is_level_with(front, steps[first].below, x)) {
        first = steps[first].below;
        join_with_above(front, first);
    }
    mark(front, first);
    while (!is_current(front, front->marks.items[0])) drop_first_mark(front);
    return true;
}
