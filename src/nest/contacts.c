// A piece's contacts: the free positions on a sheet at which it sits in a corner.
//
// While a sheet only fills up, a pose's contacts change only near the new pieces. So they can be
// kept, and only those parts of the sheet searched again. A position's last bits depend on the box
// that was searched, so that may break a formula's ties in another way, and has to be asked for.
#include <math.h>
#include <stdlib.h>

#include "nest/probe.h"
#include "support/stop.h"

static int compare_positions(const void *first, const void *second) {
    const RealPoint *a = first, *b = second;
    return a->x != b->x ? (a->x > b->x) - (a->x < b->x) : (a->y > b->y) - (a->y < b->y);
}

void positions_sort(RealPoint *positions, int count) {
    if (count > 1) qsort(positions, (size_t)count, sizeof *positions, compare_positions);
}

// Whether one of the sorted positions is as good as the same as a later one.
static bool is_among(const Positions *kept, RealPoint at, double slack) {
    for (int i = kept->count - 1; i >= 0 && kept->items[i].x >= at.x - slack; i--) {
        if (fabs(kept->items[i].y - at.y) <= slack) return true;
    }
    return false;
}

// Adds the corners within a box to some contacts, in no order. Returns how far left it is free.
static double search_box(Nest *nest, Probe probe, Bounds box, Positions *contacts) {
    Positions *found = probe.contacts;
    if (box.left > probe.range.right || box.right < probe.range.left) return INFINITY;
    probe.box = bounds_within(box, probe.range);
    found->count = 0;
    prober()->search(nest, &probe);
    positions_sort(found->items, found->count);
    int count = found->count;
    double leftmost = count > 0 ? found->items[0].x : INFINITY;
    found->count = 0;
    for (int i = 0; i < count && stop_reason() == STOP_NONE; i++) {
        RealPoint at = found->items[i];
        if (!is_among(found, at, 4 * nest->tolerance) && prober()->is_corner(nest, probe, at))
            ARRAY_PUSH(*found, at);
    }
    nest->failed |= !ARRAY_RESERVE(*contacts, contacts->count + found->count);
    for (int i = 0; i < found->count && !nest->failed; i++) ARRAY_PUSH(*contacts, found->items[i]);
    return leftmost;
}

// The positions of a body that the members from `first` on may block or touch.
static Bounds near_members(const Nest *nest, const NestSheet *sheet, int first, const Body *body) {
    Bounds near = {INFINITY, INFINITY, -INFINITY, -INFINITY}, own = body->cover;
    for (int i = first; i < sheet->members.count; i++)
        near = bounds_united(near, sheet->members.items[i].cover);
    return bounds_swept(near, (Bounds){-own.right, -own.top, -own.left, -own.bottom},
                        nest->cell / 8);
}

static void forget_within(Positions *contacts, Bounds box) {
    int count = contacts->count;
    contacts->count = 0;
    for (int i = 0; i < count; i++) {
        RealPoint at = contacts->items[i];
        if (!bounds_meet(box, bounds_at(at))) ARRAY_PUSH(*contacts, at);
    }
}

// Where two boxes overlap, both find the same corners.
static void tidy(const Nest *nest, Positions *contacts) {
    int count = contacts->count;
    positions_sort(contacts->items, count);
    contacts->count = 0;
    for (int i = 0; i < count; i++) {
        RealPoint at = contacts->items[i];
        if (!is_among(contacts, at, 4 * nest->tolerance)) ARRAY_PUSH(*contacts, at);
    }
}

// Brings a pose's contacts up to date, as far to the right as `end`.
static void update(Nest *nest, Probe probe, int pose, double end) {
    const NestSheet *sheet = &nest->sheets.items[probe.sheet];
    Contacts *own = &nest->contacts[pose];
    Bounds unsearched = {most_of(own->searched, nest->resume[pose]), -INFINITY, end, INFINITY};
    if (own->searched > -INFINITY && own->members < sheet->members.count) {
        Bounds near = near_members(nest, sheet, own->members, probe.body);
        if (sheet->repeats.count > 0) near = (Bounds){-INFINITY, -INFINITY, INFINITY, INFINITY};
        forget_within(&own->positions, near);
        near = bounds_swept(near, (Bounds){0}, nest->cell / 8);
        near.left = most_of(near.left, nest->resume[pose]);
        near.right = least_of(near.right, own->searched);
        if (near.left <= near.right) search_box(nest, probe, near, &own->positions);
    }
    double leftmost =
        end > own->searched ? search_box(nest, probe, unsearched, &own->positions) : INFINITY;
    own->searched = most_of(own->searched, end);
    own->members = sheet->members.count;
    tidy(nest, &own->positions);
    if (own->positions.count > 0) leftmost = least_of(leftmost, own->positions.items[0].x);
    bool is_known = leftmost < INFINITY || own->searched == probe.range.right;
    if (is_known && stop_reason() == STOP_NONE) nest->resume[pose] = leftmost - nest->cell / 4;
}

void nest_forget_contacts(Nest *nest, int pose) {
    nest->contacts[pose].searched = -INFINITY;
    nest->contacts[pose].positions.count = 0;
}

void nest_contacts(Nest *nest, int pose, int sheet, double reach, bool is_incremental,
                   Positions *found) {
    const Body *body = &nest->poses.items[pose];
    Probe probe = {body, LOOSE, sheet, .thorough = true, .contacts = found};
    nest_resume_on(nest, sheet);
    found->count = 0;
    if (!nest_range(nest, body, sheet, &probe.range) || nest->resume[pose] == INFINITY) return;
    double end = most_of(reach - body->cover.left + nest->cell, probe.range.left);
    end = least_of(end, probe.range.right);
    if (!is_incremental) nest_forget_contacts(nest, pose);
    update(nest, probe, pose, end);
    found->count = 0;
    const Positions *all = &nest->contacts[pose].positions;
    nest->failed |= !ARRAY_RESERVE(*found, all->count);
    if (stop_reason() != STOP_NONE || nest->failed) {
        nest->resume_sheet = LOOSE; // what it has kept is incomplete
        return;
    }
    for (int i = 0; i < all->count && all->items[i].x <= end + nest->tolerance; i++)
        ARRAY_PUSH(*found, all->items[i]);
}
