// The leftmost free position of a piece on a sheet, exactly.
#include <math.h>

#include "nest/probe.h"
#include "support/stop.h"

// Between positions equally far left, the lower wins.
static const RealPoint LEFT_THEN_DOWN = {1, 1e-7};

void nest_resume_on(Nest *nest, int sheet) {
    for (int i = 0; nest->resume_sheet != sheet && i < nest->poses.count; i++) {
        nest->resume[i] = -INFINITY;
        nest_forget_contacts(nest, i);
    }
    nest->resume_sheet = sheet;
}

// Searches a pose's range in slices.
static bool find_leftmost(Nest *nest, Probe *probe, int pose, double limit) {
    double slice = fmax(probe->body->box.right - probe->body->box.left, 8 * nest->cell);
    double last = fmin(probe->range.right, limit), *resume = &nest->resume[pose];
    probe->box = probe->range;
    for (*resume = fmax(*resume, probe->range.left); *resume <= last;) {
        probe->box.left = *resume;
        probe->box.right = fmin(*resume + slice, last);
        prober()->search(nest, probe);
        if (stop_reason() != STOP_NONE) return false;
        *resume = probe->found ? fmax(*resume, probe->at.x - nest->cell / 4) : probe->box.right;
        if (probe->found || *resume == last) break;
    }
    if (!probe->found && *resume == probe->range.right && last == *resume) *resume = INFINITY;
    return probe->found;
}

bool nest_place_leftmost(Nest *nest, int item, int sheet) {
    nest_resume_on(nest, sheet);
    NestKind kind = nest->kinds.items[nest->items.items[item].kind];
    Placing best = {.sheet = LOOSE};
    double best_end = INFINITY;
    for (int pose = kind.first_pose; pose < kind.first_pose + kind.pose_count; pose++) {
        const Body *body = &nest->poses.items[pose];
        Probe probe = {
            body, item, sheet, .pull = LEFT_THEN_DOWN, .thorough = true, .pulled = INFINITY};
        if (!nest_range(nest, body, sheet, &probe.range) ||
            !find_leftmost(nest, &probe, pose, best_end - body->box.right - nest->tolerance)) {
            continue;
        }
        best = (Placing){sheet, pose, 0, probe.at};
        best_end = probe.at.x + body->box.right;
    }
    if (best.sheet != LOOSE) nest_put(nest, item, best);
    return best.sheet != LOOSE;
}
