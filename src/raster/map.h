// The strip's pixels, as a binary or a packed map, with an optional index of the free ones.
// Every choice gives the same answers.
#pragma once

#include "raster/figure.h"

typedef enum MapKind {
    MAP_PACKED, // the paper's integer map: 64 rows to a word
    MAP_BINARY  // a byte to a pixel
} MapKind;

typedef enum IndexKind {
    INDEX_NONE,
    INDEX_FIRST_FREE, // FFR: the first free row of each column
    INDEX_ALL_FREE    // AFR: for each pixel, the next free row at or above it
} IndexKind;

// Level k of a packed map has a bit for each pixel: whether any of 2^k pixels from it upwards is
// set. Two such bits therefore test a whole run, and a word of them tests 64 heights at once.
enum { PACKED_LEVELS = 7, PACKED_LANES = 4, WORD_BITS = 64 };

typedef struct Map {
    MapKind kind;
    IndexKind index_kind;
    int32_t columns, rows;
    int32_t stale_from, stale_to; // the columns whose levels and index are out of date
    uint8_t *cells;               // binary: column after column
    uint64_t *words;              // packed: by level, then band of 64 rows, then column
    int32_t bands;                // in a level; the last is empty, so that shifts may read it
    int levels;                   // those that some figure uses
    int32_t *index;               // how many set rows to skip
} Map;

// map.c. The caller sets the kinds and the size of a zeroed Map. False when memory runs out.
bool map_init(Map *map);
void map_destroy(Map *map);
double map_bytes(MapKind kind, IndexKind index, double columns, double rows);

bool map_is_set(const Map *map, Pixel pixel);
bool map_is_free(const Map *map, const Figure *figure, Pixel at);

// Sets a figure's pixels where they are free, or frees them where they are set.
void map_toggle(Map *map, const Figure *figure, Pixel at);

// For a packed map: frees every pixel; and sets a figure's, whether they are free or not.
void map_clear(Map *map);
void map_cover(Map *map, const Figure *figure, Pixel at);

// The lowest free position in the first column from `from` that has one. If there is none before
// `to`, the answer's column is `to`.
Pixel map_find(Map *map, const Figure *figure, int32_t from, int32_t to);

// The first row, from that of `at`, at which the index does not rule out a figure's first pixel.
static inline int32_t map_skip(const Map *map, const Figure *figure, Pixel at) {
    if (map->index_kind == INDEX_NONE) return at.row;
    Pixel first = figure->runs.items[0].start;
    int32_t column = at.column + first.column, row = at.row + first.row;
    if (map->index_kind == INDEX_FIRST_FREE) {
        return map->index[column] > row ? map->index[column] - first.row : at.row;
    }
    return row < map->rows ? at.row + map->index[(int64_t)column * map->rows + row] : at.row;
}

// packed.c. A figure must be prepared for a packed map before any is toggled.
bool packed_prepare(Map *map, Figure *figure);
void packed_toggle(Map *map, const Figure *figure, Pixel at);

// scan.h, built for each code path: bring the stale columns' levels up to date, and map_find.
void packed_spread_portable(Map *map);
void packed_spread_avx2(Map *map);
Pixel packed_find_portable(const Map *map, const Figure *figure, int32_t from, int32_t to);
Pixel packed_find_avx2(const Map *map, const Figure *figure, int32_t from, int32_t to);
