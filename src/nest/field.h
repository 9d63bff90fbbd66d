// The coarse search over a sheet. Built once for each code path.
//
// Adding the obstacles' depth maps, thirty-two cells at a time, scores every position of a piece
// at once. A cost is a byte, which is full at the cost to beat.
#pragma once

#include "nest/depth_map.h"

enum { FIELD_LIMIT = UINT8_MAX };
_Static_assert((int)FIELD_LANES == BYTE_LANES, "the field is padded by vectors");

// The field has a row to spare at either end, and a vector to spare on either side.
static inline uint8_t *field_row(const Nest *nest, int row) {
    return nest->field + (ptrdiff_t)(row + 1) * FIELD_STRIDE + BYTE_LANES;
}

static inline void add_map(Nest *nest, Scan scan, const DepthMap *map, int left, int bottom,
                           double per_level) {
    Bytes factor = bytes_factor((int)least_of(16 * per_level + 1, 4096));
    int from = left < 0 ? -left / BYTE_LANES * BYTE_LANES : 0, stride = map->stride;
    int to = map->columns < scan.columns - left ? map->columns : scan.columns - left;
    int first = bottom < 0 ? -bottom / 2 * 2 : 0,
        end = map->rows < scan.rows - bottom ? map->rows : scan.rows - bottom;
    for (int column = from; column < to && first < end; column += BYTE_LANES) {
        const uint8_t *cells = map->cells + (ptrdiff_t)first / 2 * stride + column;
        uint8_t *costs = field_row(nest, bottom + first) + left + column;
        for (int row = first; row < end; row += 2, cells += stride, costs += 2L * FIELD_STRIDE) {
            Bytes levels = *(const Bytes *)cells;
            Bytes *lower = (Bytes *)costs, *upper = (Bytes *)(costs + FIELD_STRIDE);
            *lower = bytes_plus(*lower, bytes_times(levels & TOP_LEVEL, factor));
            *upper = bytes_plus(*upper, bytes_times(levels >> 4, factor));
        }
        nest->work += (end - first) / 2 + 4;
    }
}

static inline Bytes least_in_row(const uint8_t *row, int columns) {
    Bytes least = *(const Bytes *)row;
    for (int i = BYTE_LANES; i < columns; i += BYTE_LANES)
        least = bytes_min(least, *(const Bytes *)(row + i));
    return least;
}

// The first index of a value, going round from a random one. Its padding must not hold the value.
static inline int find_from_random(Nest *nest, const uint8_t *values, int count, uint8_t value) {
    int index = nest_draw(nest, count);
    for (;;) {
        uint32_t bits = bytes_find(*(const Bytes *)(values + index), value);
        if (bits) return index + __builtin_ctz(bits);
        index = index + BYTE_LANES < count ? index + BYTE_LANES : 0;
    }
}

static int find_leads(Nest *nest, Scan scan, Lead *leads, int most) {
    const int apart = 2; // cells
    uint8_t least[FIELD_MAX_SIDE + BYTE_LANES];
    for (int row = 0; row < scan.rows; row++)
        least[row] = bytes_least(least_in_row(field_row(nest, row), scan.columns));
    memset(least + scan.rows, FIELD_LIMIT, BYTE_LANES);
    for (int count = 0; count < most; count++) {
        uint8_t cost = bytes_least(least_in_row(least, scan.rows));
        if (cost == FIELD_LIMIT) return count;
        int row = find_from_random(nest, least, scan.rows, cost);
        int column = find_from_random(nest, field_row(nest, row), scan.columns, cost);
        RealPoint at = {scan.origin.x + column * nest->cell, scan.origin.y + row * nest->cell};
        leads[count] = (Lead){cost * scan.cost / FIELD_LIMIT, {scan.sheet, scan.pose, 0, at}};
        for (int near = row > apart ? row - apart : 0; near <= row + apart && near < scan.rows;
             near++) {
            memset(field_row(nest, near) + column - apart, FIELD_LIMIT,
                   (size_t)(2 * apart + 1) * sizeof *least);
            least[near] = bytes_least(least_in_row(field_row(nest, near), scan.columns));
        }
    }
    return most;
}

enum { BATCH = 16, CACHED_BYTES = 1 << 20, PREFETCHED_BYTES = 512 };

// Obstacles whose maps are on their way from memory. A job of many kinds has far more maps than the
// processor's caches hold.
typedef struct Pending {
    int count, items[BATCH];
    uint64_t keys[BATCH];
    Placing placings[BATCH];
} Pending;

static inline int nearest_cell(double cells) {
    return (int)floor(cells + 0.5);
}

static void add_pending(Nest *nest, Scan scan, Pending *pending) {
    for (int i = 0; i < pending->count && nest->maps.used > CACHED_BYTES; i++) {
        const char *map = cache_find(&nest->maps, pending->keys[i]);
        for (int byte = 0; map && byte < PREFETCHED_BYTES; byte += 64)
            __builtin_prefetch(map + byte);
    }
    const Body *poses = nest->poses.items;
    double per_cell = 1 / nest->cell, per_cost = FIELD_LIMIT / scan.cost;
    for (int i = 0; i < pending->count; i++) {
        int item = pending->items[i];
        Placing placing = pending->placings[i];
        const DepthMap *map = map_of(nest, pending->keys[i], &poses[placing.pose],
                                     &poses[scan.pose], spacing_from(nest, item));
        int left = nearest_cell((placing.at.x - scan.origin.x) * per_cell) + map->left;
        int bottom = nearest_cell((placing.at.y - scan.origin.y) * per_cell) + map->bottom;
        add_map(nest, scan, map, left, bottom, nest->weights[item] * map->unit * per_cost);
    }
    pending->count = 0;
}

static inline void add_obstacle(Nest *nest, Scan scan, Pending *pending, int item,
                                Placing placing) {
    uint64_t key = map_key(&nest->poses.items[placing.pose], &nest->poses.items[scan.pose]);
    cache_prefetch(&nest->maps, key);
    pending->items[pending->count] = item;
    pending->keys[pending->count] = key;
    pending->placings[pending->count++] = placing;
    if (pending->count == BATCH) add_pending(nest, scan, pending);
}

// A piece's own turned image moves the other way, so each cell of the field is two of the map.
static void add_own_image(Nest *nest, Scan scan, Repeat repeat) {
    Placing image = nest_image(nest, (Placing){scan.sheet, scan.pose, 0, scan.origin}, repeat);
    const Body *fixed = &nest->poses.items[image.pose], *moving = &nest->poses.items[scan.pose];
    const DepthMap *map = map_of(nest, map_key(fixed, moving), fixed, moving, nest->gap);
    int left = nearest_cell((scan.origin.x - image.at.x) / nest->cell) - map->left;
    int bottom = nearest_cell((scan.origin.y - image.at.y) / nest->cell) - map->bottom;
    double per_level = nest->weights[scan.item] * map->unit * FIELD_LIMIT / scan.cost;
    int first_row = bottom < 0 ? (1 - bottom) / 2 : 0, first_column = left < 0 ? (1 - left) / 2 : 0;
    for (int row = first_row; row < scan.rows && bottom + 2 * row < map->rows; row++) {
        const uint8_t *cells = map->cells + (ptrdiff_t)(bottom + 2 * row) / 2 * map->stride;
        uint8_t *costs = field_row(nest, row);
        for (int i = first_column; i < scan.columns && left + 2 * i < map->columns; i++) {
            int level = cells[left + 2 * i] >> 4 * (bottom & 1) & TOP_LEVEL;
            costs[i] = (uint8_t)least_of(costs[i] + level * per_level, FIELD_LIMIT);
        }
    }
}

static void add_images(Nest *nest, Scan scan, Pending *pending, Bounds swept, Repeat repeat) {
    const NestSheet *sheet = &nest->sheets.items[scan.sheet];
    for (int i = 0; i < sheet->members.count; i++) {
        int item = sheet->members.items[i].item;
        Placing image = nest_image(nest, nest->items.items[item].placing, repeat);
        Bounds cover =
            bounds_swept(nest->poses.items[image.pose].cover, bounds_at(image.at), nest->gap);
        if (item != scan.item && bounds_meet(swept, cover))
            add_obstacle(nest, scan, pending, item, image);
    }
    if (repeat.is_turned) add_own_image(nest, scan, repeat);
}

static int scan_field(Nest *nest, Scan scan, Lead *leads, int most) {
    for (int row = 0; row < scan.rows; row++) {
        uint8_t *costs = field_row(nest, row);
        for (int i = 0; i < scan.columns; i += BYTE_LANES) *(Bytes *)(costs + i) = (Bytes){0};
        *(Bytes *)(costs + scan.columns) = ~(Bytes){0};
    }
    const NestSheet *sheet = &nest->sheets.items[scan.sheet];
    Bounds window = {scan.origin.x, scan.origin.y, scan.origin.x + (scan.columns - 1) * nest->cell,
                     scan.origin.y + (scan.rows - 1) * nest->cell};
    Bounds swept = bounds_swept(nest->poses.items[scan.pose].cover, window, 0);
    Pending pending;
    pending.count = 0;
    for (const Member *member = sheet->members.items;
         member < sheet->members.items + sheet->members.count; member++) {
        if (bounds_meet(swept, member->cover) && member->item != scan.item)
            add_obstacle(nest, scan, &pending, member->item,
                         nest->items.items[member->item].placing);
    }
    for (int i = 0; i < sheet->repeats.count; i++)
        add_images(nest, scan, &pending, swept, sheet->repeats.items[i]);
    add_pending(nest, scan, &pending);
    nest->work += (int64_t)scan.rows * (scan.columns / BYTE_LANES + 2);
    return find_leads(nest, scan, leads, most);
}
