// Adds pieces to a sheet, and hides them again.
#include "sheets/sheet.h"

#include <stdlib.h>

enum { STARTS_PER_PIECE = 5 };

static void add_start(Sheet *sheet, const SheetsJob *job, Point start) {
    if (start.x >= job->size.x || start.y >= job->size.y) return;
    for (int i = 0; i < sheet->starts.count; i++) {
        if (sheet->starts.items[i].x == start.x && sheet->starts.items[i].y == start.y) return;
    }
    ARRAY_PUSH(sheet->starts, start);
}

bool sheet_push(Sheet *sheet, const SheetsJob *job, int kind, Position position) {
    const Shape *shape = &job->kinds[kind].poses[position.pose].shape;
    if (!ARRAY_RESERVE(sheet->pieces, sheet->pieces.count + 1) ||
        !ARRAY_RESERVE(sheet->starts, sheet->starts.count + STARTS_PER_PIECE) ||
        !obstacles_add(&sheet->obstacles, shape, position.at, job->gap)) {
        return false;
    }
    Point at = position.at, far = point_plus(at, (Point){shape->box.right, shape->box.top});
    int32_t clearance = job->gap + shape->halo;
    Point past = {far.x + clearance, far.y + clearance};
    const Point starts[STARTS_PER_PIECE] = {
        {past.x, 0}, {0, past.y}, {at.x, past.y}, past, {past.x, at.y}};
    for (int i = 0; i < STARTS_PER_PIECE; i++) add_start(sheet, job, starts[i]);

    PlacedPiece before = sheet_totals(sheet);
    PlacedPiece piece = {
        .kind = kind,
        .position = position,
        .shape = shape,
        .part_count = sheet->obstacles.parts.count,
        .start_count = sheet->starts.count,
        .extent = {far.x > before.extent.x ? far.x : before.extent.x,
                   far.y > before.extent.y ? far.y : before.extent.y},
        .area = before.area + job->kinds[kind].area,
    };
    ARRAY_PUSH(sheet->pieces, piece);
    return true;
}

void sheet_show(Sheet *sheet, int count) {
    sheet->pieces.count = count;
    sheet->starts.count = sheet_totals(sheet).start_count;
    sheet->obstacles.parts.count = sheet_totals(sheet).part_count;
}

void sheet_destroy(Sheet *sheet) {
    free(sheet->pieces.items);
    free(sheet->starts.items);
    obstacles_destroy(&sheet->obstacles);
    *sheet = (Sheet){0};
}
