// Where a nest's pieces lie: the bookkeeping of its sheets, and of the links between overlaps.
#include <math.h>
#include <stdlib.h>

#include "nest/probe.h"

static bool tilt_body(Nest *nest, Body *body, int pose, double tilt) {
    const Body *base = &nest->poses.items[pose];
    Turn turn = {base->turn.degrees + tilt, base->turn.mirrored};
    nest->failed |= !body_turn(body, base->form, turn, &nest->ids);
    nest->work += 4 * base->form->edge_count + base->form->hull_count;
    return !nest->failed;
}

const Body *nest_tilted(Nest *nest, int pose, double tilt) {
    return tilt != 0 && tilt_body(nest, &nest->trial, pose, tilt) ? &nest->trial
                                                                  : &nest->poses.items[pose];
}

bool nest_range(const Nest *nest, const Body *body, int sheet, Bounds *range) {
    const NestSheet *own = &nest->sheets.items[sheet];
    double height = nest->stock.items[own->stock].height, slack = 1e-12 * fmax(own->length, height);
    *range = (Bounds){nest->margin - body->box.left, nest->margin - body->box.bottom,
                      own->length - nest->margin - body->box.right,
                      height - nest->margin - body->box.top};
    if (own->repeats.count > 0) { // a cell to spare lets a piece slide across an end
        double end = own->length + nest->cell;
        if (nest->repetition == REPEAT_ONCE) {
            range->right = fmin(fmax(end, range->left), range->right + own->length);
        } else {
            range->left = -nest->cell;
            range->right = end;
        }
    }
    bool fits = range->left <= range->right + slack && range->bottom <= range->top + 1e-12 * height;
    range->right = fmax(range->left, range->right);
    range->top = fmax(range->bottom, range->top);
    return fits;
}

static void add_member(Nest *nest, int sheet, int index) {
    Item *item = &nest->items.items[index];
    NestSheet *own = &nest->sheets.items[sheet];
    double spacing = nest_is_defect(nest, index) ? nest->clearance : nest->gap;
    item->member = own->members.count;
    ARRAY_PUSH(own->members, (Member){bounds_swept(nest_body(nest, item)->cover,
                                                   bounds_at(item->placing.at), spacing),
                                      index});
}

void nest_open(Nest *nest, int stock) {
    NestStock source = nest->stock.items[stock];
    NestSheet sheet = {.stock = stock, .length = source.width};
    nest->failed |= !ARRAY_RESERVE(nest->sheets, nest->sheets.count + 1) ||
                    !ARRAY_RESERVE(sheet.members, source.defect_count);
    if (nest->failed) {
        free(sheet.members.items);
        return;
    }
    ARRAY_PUSH(nest->sheets, sheet);
    for (int i = 0; i < source.defect_count; i++)
        add_member(nest, nest->sheets.count - 1, source.first_defect + i);
}

void nest_set_length(Nest *nest, int index, double length) {
    NestSheet *sheet = &nest->sheets.items[index];
    sheet->length = length;
    sheet->repeats.count = 0;
    if (nest->repetition == REPEAT_NEVER || length == nest->stock.items[sheet->stock].width) return;
    int reach = 1 + (int)fmin((nest->widest + 2 * nest->cell) / length, MOST_REACH);
    nest->failed |= !ARRAY_RESERVE(sheet->repeats, 2 * reach);
    for (int cell = -reach; cell <= reach && !nest->failed; cell++) {
        bool is_turned = nest->repetition != REPEAT_SHIFTED && cell % 2 != 0;
        if (cell == 0 || (nest->repetition == REPEAT_ONCE && cell != 1)) continue;
        ARRAY_PUSH(sheet->repeats, (Repeat){is_turned, (cell + is_turned) * length});
    }
}

void nest_close(Nest *nest, int sheet) {
    NestSheet *sheets = nest->sheets.items;
    while (sheets[sheet].members.count > nest->stock.items[sheets[sheet].stock].defect_count) {
        int item = sheets[sheet].members.items[sheets[sheet].members.count - 1].item;
        nest_put(nest, item,
                 (Placing){.sheet = LOOSE, .pose = nest->items.items[item].placing.pose});
        nest->items.items[item].is_fixed = false;
    }
    free(sheets[sheet].members.items);
    free(sheets[sheet].repeats.items);
    nest->resume_sheet = LOOSE;
    for (nest->sheets.count--; sheet < nest->sheets.count; sheet++) {
        sheets[sheet] = sheets[sheet + 1];
        for (int i = 0; i < sheets[sheet].members.count; i++) {
            int item = sheets[sheet].members.items[i].item;
            if (!nest_is_defect(nest, item)) nest->items.items[item].placing.sheet = sheet;
        }
    }
}

static void set_link(Nest *nest, int index, int other, double overlap) {
    Item *item = &nest->items.items[index];
    if (nest_is_defect(nest, index)) return;
    for (int i = 0; i < item->links.count; i++) {
        if (item->links.items[i].other != other) continue;
        item->links.items[i].overlap = overlap;
        return;
    }
    if (overlap == 0) return;
    nest->failed |= !ARRAY_RESERVE(item->links, item->links.count + 1);
    if (!nest->failed) ARRAY_PUSH(item->links, (Link){other, overlap, 1});
}

typedef struct Linking {
    Nest *nest;
    int item;
} Linking;

// Fixed items were checked as they truly are; their covers may overlap.
static void link_both(void *data, int other, double overlap) {
    Linking *linking = data;
    const Item *items = linking->nest->items.items;
    if (items[linking->item].is_fixed && items[other].is_fixed) return;
    set_link(linking->nest, linking->item, other, overlap);
    set_link(linking->nest, other, linking->item, overlap);
}

static void lift(Nest *nest, int index) {
    Item *item = &nest->items.items[index];
    NestSheet *sheet = &nest->sheets.items[item->placing.sheet];
    Member last = sheet->members.items[--sheet->members.count];
    sheet->members.items[item->member] = last;
    nest->items.items[last.item].member = item->member;
    for (Link *link = item->links.items; link < item->links.items + item->links.count; link++) {
        if (link->overlap > 0) set_link(nest, link->other, index, 0);
        link->overlap = 0;
    }
    item->placing.sheet = nest->resume_sheet = LOOSE;
}

// Whole numbers that arithmetic has blurred are made whole again.
static double tidy(const Nest *nest, double coordinate) {
    double whole = nearbyint(coordinate);
    return fabs(coordinate - whole) < nest->tolerance / 64 ? whole : coordinate;
}

void nest_put(Nest *nest, int index, Placing placing) {
    Item *item = &nest->items.items[index];
    bool is_turned = placing.tilt != item->placing.tilt || placing.pose != item->placing.pose;
    if (item->placing.sheet != LOOSE) lift(nest, index);
    if (placing.sheet == LOOSE) return;
    NestSheet *sheet = &nest->sheets.items[placing.sheet];
    nest->failed |= !ARRAY_RESERVE(sheet->members, sheet->members.count + 1);
    if (placing.tilt != 0 && is_turned) tilt_body(nest, &item->tilted, placing.pose, placing.tilt);
    if (nest->failed) return;
    placing.at = (RealPoint){tidy(nest, placing.at.x), tidy(nest, placing.at.y)};
    item->placing = placing;
    Probe probe = {nest_body(nest, item), index, placing.sheet, .box = bounds_at(placing.at)};
    prober()->overlaps(nest, &probe, link_both, &(Linking){nest, index});
    add_member(nest, placing.sheet, index);
}

int nest_find_loose(const Nest *nest, int kind) {
    NestKind own = nest->kinds.items[kind];
    int low = own.first_item, high = own.first_item + own.item_count;
    while (low < high) { // copies are mostly placed in order, so try the first that is not
        int middle = (low + high) / 2;
        if (nest->items.items[middle].placing.sheet == LOOSE) {
            high = middle;
        } else {
            low = middle + 1;
        }
    }
    for (int i = 0; i < own.item_count; i++) {
        int item = own.first_item + (low - own.first_item + i) % own.item_count;
        if (nest->items.items[item].placing.sheet == LOOSE) return item;
    }
    return LOOSE;
}

double nest_overlap(const Nest *nest) {
    double total = 0;
    for (const Item *item = nest->items.items; item < nest->items.items + nest->copy_count;
         item++) {
        for (int i = 0; i < item->links.count; i++) total += item->links.items[i].overlap;
    }
    return total;
}

double nest_extent(const Nest *nest, int sheet, bool fixed) {
    const NestSheet *own = &nest->sheets.items[sheet];
    if (own->repeats.count > 0 && !fixed) return own->length;
    double extent = 0;
    for (int i = 0; i < own->members.count; i++) {
        const Item *item = &nest->items.items[own->members.items[i].item];
        if (nest_is_defect(nest, own->members.items[i].item) || (fixed && !item->is_fixed))
            continue;
        extent = fmax(extent, item->placing.at.x + nest_body(nest, item)->box.right + nest->margin);
    }
    return extent;
}

void nest_resize(Nest *nest, int sheet, double length, double split) {
    NestSheet *own = &nest->sheets.items[sheet];
    length = fmax(length, nest_extent(nest, sheet, true));
    double shift = fmin(0, length - nest_extent(nest, sheet, false));
    nest_set_length(nest, sheet, length);
    nest->resume_sheet = LOOSE;
    nest->order.count = 0;
    for (int i = 0; i < own->members.count; i++) {
        if (!nest->items.items[own->members.items[i].item].is_fixed)
            ARRAY_PUSH(nest->order, own->members.items[i].item);
    }
    for (int i = 0; (shift < 0 || nest->repetition != REPEAT_NEVER) && i < nest->order.count; i++) {
        const Item *item = &nest->items.items[nest->order.items[i]];
        Placing placing = item->placing;
        Bounds range;
        if (!nest_range(nest, nest_body(nest, item), sheet, &range)) placing.sheet = LOOSE;
        if (placing.at.x > split) placing.at.x += shift;
        placing.at = clamped_to(placing.at, range);
        nest_put(nest, nest->order.items[i], placing);
    }
}
