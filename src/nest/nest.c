// A nest's life: its scales, its items and its memory.
#include "nest/nest.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "support/stop.h"

enum { REACH_CACHE_BYTES = 8 << 20, CELLS_ACROSS = 11 };

// A typical piece is CELLS_ACROSS cells across, and no map is larger than MAP_MAX_SIDE.
static void choose_scales(Nest *nest) {
    double area = 0, copies = 0, longest = 0;
    for (int i = 0; i < nest->poses.count; i++) {
        Bounds box = nest->poses.items[i].cover;
        longest = fmax(longest, fmax(box.right - box.left, box.top - box.bottom));
    }
    nest->widest = longest + nest->gap;
    for (int i = 0; i < nest->piece_count; i++) {
        NestKind kind = nest->kinds.items[i];
        area += kind.item_count * kind.form.area;
        copies += kind.item_count;
    }
    double typical = copies > 0 ? sqrt(area / copies) : 1;
    double reach = 2 * (longest + fmax(nest->gap, nest->clearance));
    nest->cell =
        fmax((typical + nest->gap) / CELLS_ACROSS, reach / (MAP_MAX_SIDE - 2 * FIELD_LANES));
    nest->floor = 1e-4 * typical * typical;
}

static void pair_opposites(Nest *nest, NestKind kind) {
    Body *poses = nest->poses.items + kind.first_pose;
    for (int i = 0; i < kind.pose_count; i++) {
        for (int j = 0; j < kind.pose_count; j++) {
            Turn a = poses[i].turn, b = poses[j].turn;
            if (a.mirrored == b.mirrored && fabs(a.degrees - b.degrees) == 180)
                poses[i].opposite = poses[j].id;
        }
    }
}

static int compare_areas(const void *first, const void *second, void *kinds) {
    int i = *(const int *)first, j = *(const int *)second;
    double a = ((const NestKind *)kinds)[i].form.area, b = ((const NestKind *)kinds)[j].form.area;
    return a != b ? (a < b) - (a > b) : i - j;
}

static bool sort_kinds(Nest *nest) {
    nest->largest_first = malloc((size_t)nest->piece_count * sizeof(int));
    if (!nest->largest_first) return false;
    for (int i = 0; i < nest->piece_count; i++) nest->largest_first[i] = i;
    qsort_r(nest->largest_first, (size_t)nest->piece_count, sizeof(int), compare_areas,
            nest->kinds.items);
    return true;
}

static bool add_items(Nest *nest) {
    for (int i = 0; i < nest->kinds.count; i++) {
        NestKind *kind = &nest->kinds.items[i];
        if (!ARRAY_RESERVE(nest->items, nest->items.count + kind->item_count)) return false;
        pair_opposites(nest, *kind);
        kind->first_item = nest->items.count;
        for (int copy = 0; copy < kind->item_count; copy++) {
            Placing placing = {LOOSE, kind->first_pose, 0, kind->origin};
            ARRAY_PUSH(nest->items,
                       (Item){.kind = i, .placing = placing, .is_fixed = i >= nest->piece_count});
        }
        if (i < nest->piece_count) nest->copy_count = nest->items.count;
    }
    for (int i = 0, first = nest->copy_count; i < nest->stock.count; i++) {
        nest->stock.items[i].first_defect = first;
        first += nest->stock.items[i].defect_count;
    }
    return true;
}

bool nest_finish(Nest *nest, size_t cache_bytes) {
    if (!add_items(nest) || !sort_kinds(nest)) return false;
    choose_scales(nest);
    nest->resume_sheet = LOOSE;
    nest->weights = calloc((size_t)nest->items.count + 1, sizeof(double));
    nest->halos = calloc((size_t)nest->poses.count + 1, sizeof(Halo *));
    nest->resume = calloc((size_t)nest->poses.count + 1, sizeof(double));
    nest->contacts = calloc((size_t)nest->poses.count + 1, sizeof(Contacts));
    size_t field_size = (size_t)(FIELD_MAX_SIDE + 2) * FIELD_STRIDE;
    nest->field = aligned_alloc(64, field_size);
    if (nest->field) memset(nest->field, 0, field_size);
    nest->depths = malloc((size_t)MAP_MAX_SIDE * MAP_MAX_SIDE * sizeof(float));
    for (int i = 0; nest->weights && i < nest->items.count; i++) nest->weights[i] = 1;
    return nest->weights && nest->resume && nest->contacts && nest->halos && nest->field &&
           nest->depths && ARRAY_RESERVE(nest->order, nest->items.count) &&
           cache_init(&nest->reaches, REACH_CACHE_BYTES) && cache_init(&nest->maps, cache_bytes);
}

void nest_destroy(Nest *nest) {
    for (int i = 0; i < nest->kinds.count; i++) form_destroy(&nest->kinds.items[i].form);
    for (int i = 0; i < nest->poses.count; i++) body_destroy(&nest->poses.items[i]);
    for (int i = 0; nest->halos && i < nest->poses.count; i++) free(nest->halos[i]);
    for (int i = 0; nest->contacts && i < nest->poses.count; i++)
        free(nest->contacts[i].positions.items);
    for (int i = 0; i < nest->sheets.count; i++) {
        free(nest->sheets.items[i].members.items);
        free(nest->sheets.items[i].repeats.items);
    }
    for (int i = 0; i < nest->items.count; i++) {
        body_destroy(&nest->items.items[i].tilted);
        free(nest->items.items[i].links.items);
    }
    body_destroy(&nest->trial);
    cache_destroy(&nest->reaches);
    cache_destroy(&nest->maps);
    void *blocks[] = {nest->kinds.items,   nest->poses.items, nest->stock.items, nest->items.items,
                      nest->sheets.items,  nest->lines.items, nest->zones.items, nest->order.items,
                      nest->weights,       nest->resume,      nest->field,       nest->depths,
                      nest->largest_first, nest->pairs.cells, nest->halos,       nest->contacts};
    for (size_t i = 0; i < sizeof blocks / sizeof *blocks; i++) free(blocks[i]);
    *nest = (Nest){0};
}

// A nest that has run out of memory may have missed an overlap, so it stays failed.
Status nest_status(Nest *nest) {
    return nest->failed ? STATUS_OUT_OF_MEMORY : stop_reason() ? STATUS_STOPPED : STATUS_OK;
}
