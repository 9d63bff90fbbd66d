// A sheets job on the grid, prepared once and shared by every state that works on it.
#pragma once

#include "geometry/shape.h"

enum { SHEETS_MAX_KINDS = 10000, SHEETS_MAX_PIECES = 100000, SHEETS_MAX_POSES = 360 };

// A piece at one of its angles. The shape's box starts at (0, 0) and fits the sheet.
typedef struct Pose {
    Shape shape;
    double rotation; // degrees
} Pose;

// The state features, in the paper's order. A piece counts towards one of the first three, by the
// share of its box that it fills, and towards one of the next four, by its share of a sheet.
typedef enum Feature {
    FEATURE_RECTANGULAR,
    FEATURE_IRREGULAR,
    FEATURE_SPARSE,
    FEATURE_HUGE,
    FEATURE_LARGE,
    FEATURE_MEDIUM,
    FEATURE_SMALL,
    FEATURE_REMAINING,
    FEATURE_BULK, // from here on they are not the paper's
    FEATURE_VARIETY,
    FEATURE_BOXINESS,
    FEATURE_COUNT
} Feature;

typedef struct Kind {
    int32_t quantity;      // 0 if it has no pose
    double area, box_area; // of its first pose, in grid squares
    int pose_count;
    Pose *poses;
} Kind;

typedef enum Sorting {
    SORT_AS_LISTED,
    SORT_LARGEST_FIRST,
    SORT_SMALLEST_FIRST,
    SORT_COUNT
} Sorting;

typedef struct SheetsJob {
    int references;
    Point size;   // of a sheet, less its margin
    int32_t gap;  // between pieces
    double scale; // grid steps to one of the job's units
    double margin;
    int kind_count, piece_count;
    Kind *kinds;
    int32_t *orders[SORT_COUNT]; // ties go to the earlier piece
} SheetsJob;

// The caller fills in the sheet and each kind's quantity and poses, then calls sheets_job_finish.
// Both fail only when memory runs out.
SheetsJob *sheets_job_create(int kind_count);
bool sheets_job_finish(SheetsJob *job);
SheetsJob *sheets_job_retain(SheetsJob *job);
void sheets_job_release(SheetsJob *job);

static inline double sheet_area(const SheetsJob *job) {
    return (double)job->size.x * job->size.y;
}
