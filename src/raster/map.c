// What both maps share, the binary map, and the indexes.
#include "raster/map.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "support/cpu.h"
#include "support/stop.h"

double map_bytes(MapKind kind, IndexKind index, double columns, double rows) {
    double bands = ceil(rows / WORD_BITS) + 1;
    double pixels = kind == MAP_BINARY ? rows : PACKED_LEVELS * bands * sizeof(uint64_t);
    double entries = index == INDEX_ALL_FREE ? rows : index == INDEX_FIRST_FREE;
    return (columns + PACKED_LANES) * (pixels + entries * sizeof(int32_t));
}

bool map_init(Map *map) {
    map->columns += PACKED_LANES; // the last lanes of a scan read past its end
    map->bands = (map->rows + WORD_BITS - 1) / WORD_BITS + 1;
    map->stale_from = map->columns;
    size_t columns = (size_t)map->columns, rows = (size_t)map->rows;
    if (map->kind == MAP_BINARY) {
        map->cells = calloc(columns, rows);
    } else {
        map->words = calloc(columns * (size_t)map->bands, PACKED_LEVELS * sizeof(uint64_t));
    }
    if (map->index_kind != INDEX_NONE) {
        size_t entries = map->index_kind == INDEX_ALL_FREE ? rows : 1;
        map->index = calloc(columns * entries, sizeof(int32_t));
    }
    return (map->cells || map->words) && (map->index || map->index_kind == INDEX_NONE);
}

void map_destroy(Map *map) {
    free(map->cells);
    free(map->words);
    free(map->index);
}

static uint8_t *cell_at(const Map *map, Pixel at, Pixel within) {
    return &map->cells[(int64_t)(at.column + within.column) * map->rows + at.row + within.row];
}

bool map_is_set(const Map *map, Pixel pixel) {
    if (map->kind == MAP_BINARY) return *cell_at(map, pixel, (Pixel){0, 0});
    uint64_t word = map->words[(int64_t)(pixel.row / WORD_BITS) * map->columns + pixel.column];
    return word >> pixel.row % WORD_BITS & 1;
}

bool map_is_free(const Map *map, const Figure *figure, Pixel at) {
    for (int i = 0; i < figure->runs.count; i++) {
        Run run = figure->runs.items[i];
        Pixel pixel = {at.column + run.start.column, at.row + run.start.row};
        for (int32_t end = pixel.row + run.length; pixel.row < end; pixel.row++) {
            if (map_is_set(map, pixel)) return false;
        }
    }
    return true;
}

static void mark_stale(Map *map, const Figure *figure, Pixel at) {
    if (at.column < map->stale_from) map->stale_from = at.column;
    if (at.column + figure->width > map->stale_to) map->stale_to = at.column + figure->width;
}

void map_toggle(Map *map, const Figure *figure, Pixel at) {
    mark_stale(map, figure, at);
    if (map->kind == MAP_PACKED) {
        packed_toggle(map, figure, at);
        return;
    }
    for (int i = 0; i < figure->runs.count; i++) {
        Run run = figure->runs.items[i];
        uint8_t *cells = cell_at(map, at, run.start);
        for (int32_t row = 0; row < run.length; row++) cells[row] ^= 1;
    }
}

void map_clear(Map *map) {
    memset(map->words, 0,
           (size_t)map->columns * (size_t)map->bands * PACKED_LEVELS * sizeof(uint64_t));
    map->stale_from = map->columns;
    map->stale_to = 0;
}

void map_cover(Map *map, const Figure *figure, Pixel at) {
    mark_stale(map, figure, at);
    for (int i = 0; i < figure->runs.count; i++) {
        Run run = figure->runs.items[i];
        uint64_t *column = map->words + at.column + run.start.column;
        for (int32_t row = at.row + run.start.row, end = row + run.length; row < end; row++) {
            column[(int64_t)(row / WORD_BITS) * map->columns] |= UINT64_C(1) << row % WORD_BITS;
        }
    }
}

static void index_column(Map *map, int32_t column) {
    if (map->index_kind == INDEX_FIRST_FREE) {
        int32_t row = 0;
        while (row < map->rows && map_is_set(map, (Pixel){column, row})) row++;
        map->index[column] = row;
        return;
    }
    for (int32_t row = map->rows - 1, skip = 0; row >= 0; row--) {
        skip = map_is_set(map, (Pixel){column, row}) ? skip + 1 : 0;
        map->index[(int64_t)column * map->rows + row] = skip;
    }
}

static void refresh(Map *map) {
    for (int32_t column = map->stale_from; map->index && column < map->stale_to; column++) {
        index_column(map, column);
    }
    if (map->kind == MAP_PACKED) CPU_DISPATCH(packed_spread)(map);
    map->stale_from = map->columns;
    map->stale_to = 0;
}

static Pixel binary_find(const Map *map, const Figure *figure, int32_t from, int32_t to) {
    int32_t last_row = map->rows - figure->height;
    for (Pixel at = {from, 0}; at.column < to && stop_reason() == STOP_NONE; at.column++) {
        for (at.row = 0; (at.row = map_skip(map, figure, at)) <= last_row; at.row++) {
            if (map_is_free(map, figure, at)) return at;
        }
    }
    return (Pixel){to, 0};
}

Pixel map_find(Map *map, const Figure *figure, int32_t from, int32_t to) {
    if (map->stale_from < map->stale_to) refresh(map);
    if (map->kind == MAP_BINARY) return binary_find(map, figure, from, to);
    return CPU_DISPATCH(packed_find)(map, figure, from, to);
}
