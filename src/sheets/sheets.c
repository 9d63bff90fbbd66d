// A sheets state: its life, placing a piece, and its features.
#include "sheets/sheets.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "support/stop.h"

Status sheets_init(Sheets *sheets, SheetsJob *job) {
    *sheets = (Sheets){
        .job = sheets_job_retain(job),
        .remaining = malloc((size_t)job->kind_count * sizeof(int32_t)),
        .remaining_count = job->piece_count,
    };
    if (!sheets->remaining || !ARRAY_RESERVE(sheets->all, 1)) return STATUS_OUT_OF_MEMORY;
    for (int i = 0; i < job->kind_count; i++) sheets->remaining[i] = job->kinds[i].quantity;
    ARRAY_PUSH(sheets->all, (Sheet){0});
    return STATUS_OK;
}

void sheets_destroy(Sheets *sheets) {
    for (int i = 0; i < sheets->all.count; i++) sheet_destroy(&sheets->all.items[i]);
    free(sheets->all.items);
    free(sheets->remaining);
    sheets_job_release(sheets->job);
    *sheets = (Sheets){0};
}

Status sheets_assign(Sheets *sheets, const Sheets *source) {
    Sheets copy;
    Status status = sheets_init(&copy, source->job);
    for (int number = 0; number < sheets_open(source); number++) {
        const Sheet *sheet = &source->all.items[number];
        for (int i = 0; i < sheet->pieces.count && status == STATUS_OK; i++) {
            const PlacedPiece *piece = &sheet->pieces.items[i];
            status = sheets_place(&copy, piece->kind, number, piece->position);
        }
    }
    copy.work = source->work;
    sheets_destroy(status == STATUS_OK ? sheets : &copy);
    if (status == STATUS_OK) *sheets = copy;
    return status;
}

size_t sheets_bytes(const Sheets *sheets) {
    size_t bytes = (size_t)sheets->job->kind_count * sizeof(int32_t);
    for (const Sheet *sheet = sheets->all.items; sheet < sheets->all.items + sheets->all.count;
         sheet++) {
        bytes += (size_t)sheet->pieces.capacity * sizeof(PlacedPiece) +
                 (size_t)sheet->obstacles.parts.capacity * sizeof(PlacedPart) +
                 (size_t)sheet->obstacles.boxes.capacity * sizeof(BoxBlock);
    }
    return bytes;
}

Status sheets_find(Sheets *sheets, int kind, int sheet, Placement placement, Position *position,
                   bool *found) {
    *found = false;
    if (stop_reason() != STOP_NONE) return STATUS_STOPPED;
    if (sheets->job->kinds[kind].area > sheets_free_area(sheets, sheet)) return STATUS_OK;
    if (placement == PLACEMENT_CUSTOM) {
        return sheets->custom.find(sheets->custom.context, kind, sheet, position, found);
    }
    *found = sheet_find(&sheets->all.items[sheet], sheets->job, kind, placement, position,
                        &sheets->work);
    return STATUS_OK;
}

Status sheets_place(Sheets *sheets, int kind, int sheet, Position position) {
    if (!ARRAY_RESERVE(sheets->all, sheets->all.count + 1) ||
        !sheet_push(&sheets->all.items[sheet], sheets->job, kind, position)) {
        return STATUS_OUT_OF_MEMORY;
    }
    if (sheet == sheets_open(sheets)) ARRAY_PUSH(sheets->all, (Sheet){0});
    sheets->remaining[kind]--;
    sheets->remaining_count--;
    return STATUS_OK;
}

Status sheets_try(Sheets *sheets, int kind, int sheet, Placement placement, bool *placed) {
    Position position;
    Status status = sheets_find(sheets, kind, sheet, placement, &position, placed);
    return status == STATUS_OK && *placed ? sheets_place(sheets, kind, sheet, position) : status;
}

void sheets_take_back(Sheets *sheets, int count) {
    Sheet *latest = &sheets->all.items[sheets_open(sheets) - 1];
    int kept = latest->pieces.count - count;
    for (int i = kept; i < kept + count; i++) sheets->remaining[latest->pieces.items[i].kind]++;
    sheets->remaining_count += count;
    sheet_show(latest, kept);
    if (kept == 0) sheet_destroy(&sheets->all.items[--sheets->all.count]);
}

static Feature form_of(const Kind *kind) {
    if (10 * kind->area >= 9 * kind->box_area) return FEATURE_RECTANGULAR;
    return 2 * kind->area > kind->box_area ? FEATURE_IRREGULAR : FEATURE_SPARSE;
}

static Feature size_of(const Kind *kind, double sheet) {
    if (2 * kind->area > sheet) return FEATURE_HUGE;
    if (3 * kind->area > sheet) return FEATURE_LARGE;
    return 4 * kind->area > sheet ? FEATURE_MEDIUM : FEATURE_SMALL;
}

void sheets_features(const Sheets *sheets, double features[FEATURE_COUNT]) {
    const SheetsJob *job = sheets->job;
    memset(features, 0, FEATURE_COUNT * sizeof *features);
    if (sheets->remaining_count == 0) return;
    double area = 0, squares = 0, box_area = 0;
    for (int i = 0; i < job->kind_count; i++) {
        const Kind *kind = &job->kinds[i];
        features[form_of(kind)] += sheets->remaining[i];
        features[size_of(kind, sheet_area(job))] += sheets->remaining[i];
        area += sheets->remaining[i] * kind->area;
        squares += sheets->remaining[i] * kind->area * kind->area;
        box_area += sheets->remaining[i] * kind->box_area;
    }
    features[FEATURE_BULK] = sqrt(area / sheets->remaining_count / sheet_area(job));
    features[FEATURE_VARIETY] = fmax(0, 1 - area * area / (sheets->remaining_count * squares));
    features[FEATURE_BOXINESS] = area / box_area;
    for (int i = 0; i < FEATURE_REMAINING; i++) features[i] /= sheets->remaining_count;
    features[FEATURE_REMAINING] = (double)sheets->remaining_count / job->piece_count;
}
