// One sheet: a stack of placed pieces, and the ways to find a place for one more.
#pragma once

#include "geometry/obstacles.h"
#include "sheets/job.h"

// Where a piece goes: the lower left corner of its box, and which of its poses.
typedef struct Position {
    Point at;
    int32_t pose;
} Position;

// Each piece carries the sheet's totals up to and including itself.
typedef struct PlacedPiece {
    int32_t kind;
    Position position;
    const Shape *shape;
    int part_count, start_count;
    Point extent; // the upper right corner of all the boxes
    double area;
} PlacedPiece;

// Zeroed, it is empty.
typedef struct Sheet {
    ARRAY(PlacedPiece) pieces;
    ARRAY(Point) starts; // the paper's five positions of each piece, without repeats
    Obstacles obstacles;
} Sheet;

typedef enum Placement {
    PLACEMENT_BLI,
    PLACEMENT_CA,
    PLACEMENT_CAA,
    PLACEMENT_CAD,
    PLACEMENT_CUSTOM
} Placement;

// sheet.c. The position must be free. False when memory runs out.
bool sheet_push(Sheet *sheet, const SheetsJob *job, int kind, Position position);
void sheet_destroy(Sheet *sheet);

// Shows only the first pieces. Hidden ones can be shown again until the next sheet_push.
void sheet_show(Sheet *sheet, int count);

// The latest piece, for its totals; zeros for an empty sheet.
static inline PlacedPiece sheet_totals(const Sheet *sheet) {
    return sheet->pieces.count > 0 ? sheet->pieces.items[sheet->pieces.count - 1]
                                   : (PlacedPiece){0};
}

// placement.c. `work` counts the positions tried and the slides made.
bool sheet_fits(const Sheet *sheet, const SheetsJob *job, const Shape *shape, Point at,
                int64_t *work);
Point sheet_settle(const Sheet *sheet, const Shape *shape, Point at, int64_t *work);
double sheet_shared_boundary(const Sheet *sheet, const SheetsJob *job, const Shape *shape,
                             Point at);
bool sheet_find(const Sheet *sheet, const SheetsJob *job, int kind, Placement placement,
                Position *found, int64_t *work);
