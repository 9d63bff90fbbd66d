// The selectors: which piece goes next, and on which sheet.
#include <stdlib.h>

#include "sheets/sheets.h"

typedef struct Choice {
    double key;
    int sheet;
} Choice;

static int compare_choices(const void *first, const void *second) {
    const Choice *a = first, *b = second;
    return a->key != b->key ? (a->key > b->key) - (a->key < b->key) : a->sheet - b->sheet;
}

static int first_remaining(const Sheets *sheets, Sorting sorting) {
    const int32_t *kind = sheets->job->orders[sorting];
    while (sheets->remaining[*kind] == 0) kind++;
    return *kind;
}

// Places a piece on the first sheet from `first` to `last` that takes it.
static Status try_sheets(Sheets *sheets, int kind, int first, int last, Placement placement,
                         bool *placed) {
    Status status = STATUS_OK;
    *placed = false;
    for (int sheet = first; sheet <= last && status == STATUS_OK && !*placed; sheet++) {
        status = sheets_try(sheets, kind, sheet, placement, placed);
    }
    return status;
}

static Status first_fit(Sheets *sheets, Sorting sorting, int first, Placement placement) {
    bool placed;
    int kind = first_remaining(sheets, sorting);
    return try_sheets(sheets, kind, first, sheets_open(sheets), placement, &placed);
}

// Tries the open sheets by rising free area, or by falling if `sign` is -1.
static Status ranked_fit(Sheets *sheets, Sorting sorting, double sign, Placement placement) {
    int kind = first_remaining(sheets, sorting), open = sheets_open(sheets), count = 0;
    Choice *choices = malloc((size_t)(open + 1) * sizeof *choices);
    if (!choices) return STATUS_OUT_OF_MEMORY;
    for (int sheet = 0; sheet < open; sheet++) {
        double free_area = sheets_free_area(sheets, sheet);
        if (free_area >= sheets->job->kinds[kind].area) {
            choices[count++] = (Choice){sign * free_area, sheet};
        }
    }
    qsort(choices, (size_t)count, sizeof *choices, compare_choices);
    choices[count++].sheet = open;
    Status status = STATUS_OK;
    bool placed = false;
    for (int i = 0; i < count && status == STATUS_OK && !placed; i++) {
        status = sheets_try(sheets, kind, choices[i].sheet, placement, &placed);
    }
    free(choices);
    return status;
}

static Status filler(Sheets *sheets, Placement placement) {
    int before = sheets->remaining_count, open = sheets_open(sheets);
    for (int i = 0; i < sheets->job->kind_count; i++) {
        int kind = sheets->job->orders[SORT_LARGEST_FIRST][i];
        for (bool placed = true; placed && sheets->remaining[kind] > 0;) {
            Status status = try_sheets(sheets, kind, 0, open - 1, placement, &placed);
            if (status != STATUS_OK) return status;
        }
    }
    if (sheets->remaining_count < before) return STATUS_OK;
    return first_fit(sheets, SORT_LARGEST_FIRST, open, placement); // all the open ones have failed
}

static Status djd(Sheets *sheets, int latest, Placement placement, int largest_group) {
    int before = sheets->remaining_count;
    Status status = djd_fill(sheets, latest, placement, largest_group, 1.0 / 3);
    if (status != STATUS_OK || sheets->remaining_count < before) return status;
    return djd_fill(sheets, sheets_open(sheets), placement, largest_group, 1.0 / 3);
}

Status sheets_apply(Sheets *sheets, Selector selector, Placement placement, int largest_group) {
    if (sheets->remaining_count == 0) return STATUS_OK;
    int latest = sheets_open(sheets) > 0 ? sheets_open(sheets) - 1 : 0;
    switch (selector) {
    case SELECTOR_FF: return first_fit(sheets, SORT_AS_LISTED, 0, placement);
    case SELECTOR_FFD: return first_fit(sheets, SORT_LARGEST_FIRST, 0, placement);
    case SELECTOR_FFI: return first_fit(sheets, SORT_SMALLEST_FIRST, 0, placement);
    case SELECTOR_FILLER: return filler(sheets, placement);
    case SELECTOR_NF: return first_fit(sheets, SORT_AS_LISTED, latest, placement);
    case SELECTOR_NFD: return first_fit(sheets, SORT_LARGEST_FIRST, latest, placement);
    case SELECTOR_BF: return ranked_fit(sheets, SORT_AS_LISTED, 1, placement);
    case SELECTOR_BFD: return ranked_fit(sheets, SORT_LARGEST_FIRST, 1, placement);
    case SELECTOR_WF: return ranked_fit(sheets, SORT_AS_LISTED, -1, placement);
    default: return djd(sheets, latest, placement, largest_group);
    }
}
