#include "raster/sketch.h"

#include <math.h>
#include <stdlib.h>

#include "support/stop.h"

static const double NOISE = 1e-10, TOO_LARGE = 1e9; // in pixels

static RealPoint turned(const SketchPose *pose, RealPoint point) {
    return (RealPoint){point.x * pose->across.x + point.y * pose->up.x,
                       point.x * pose->across.y + point.y * pose->up.y};
}

static int32_t pixels_for(double length) {
    return (int32_t)fmax(1, fmin(ceil(length - NOISE), TOO_LARGE));
}

static void measure(const SketchKind *kind, SketchPose *pose, double reach) {
    RealPoint low = {INFINITY, INFINITY}, high = {-INFINITY, -INFINITY};
    for (int i = 0; i < kind->starts.items[1]; i++) {
        RealPoint point = turned(pose, kind->points.items[i]);
        low = (RealPoint){fmin(low.x, point.x), fmin(low.y, point.y)};
        high = (RealPoint){fmax(high.x, point.x), fmax(high.y, point.y)};
    }
    pose->corner = (RealPoint){low.x - reach, low.y - reach};
    pose->figure.width = pixels_for(high.x - low.x + 2 * reach);
    pose->figure.height = pixels_for(high.y - low.y + 2 * reach);
}

bool sketch_finish(Sketch *sketch) {
    for (int k = 0; k < sketch->kinds.count; k++) {
        SketchKind *kind = &sketch->kinds.items[k];
        for (int p = 0; p < kind->poses.count; p++) {
            measure(kind, &kind->poses.items[p], sketch->reach);
        }
    }
    sketch->map.levels = PACKED_LEVELS; // a figure that is drawn later may use any
    return map_init(&sketch->map) && ARRAY_RESERVE(sketch->waiting, sketch->kinds.count);
}

static void erase(SketchKind *kind) {
    for (int p = 0; p < kind->poses.count; p++) {
        Figure *figure = &kind->poses.items[p].figure;
        figure_destroy(figure);
        *figure = (Figure){.width = figure->width, .height = figure->height};
    }
}

void sketch_destroy(Sketch *sketch) {
    for (int k = 0; k < sketch->kinds.count; k++) {
        SketchKind *kind = &sketch->kinds.items[k];
        erase(kind);
        free(kind->points.items);
        free(kind->starts.items);
        free(kind->poses.items);
    }
    map_destroy(&sketch->map);
    free(sketch->kinds.items);
    free(sketch->waiting.items);
    free(sketch->placed.items);
    *sketch = (Sketch){0};
}

static bool draw(Sketch *sketch, const SketchKind *kind, SketchPose *pose) {
    RealPoint *points = malloc((size_t)kind->points.count * sizeof *points);
    if (!points) return false;
    for (int i = 0; i < kind->points.count; i++) {
        RealPoint point = turned(pose, kind->points.items[i]);
        points[i] = (RealPoint){point.x - pose->corner.x, point.y - pose->corner.y};
    }
    Figure *figure = &pose->figure;
    Rings rings = {points, kind->starts.items, kind->starts.count - 1};
    bool drawn = figure_rasterise(figure, rings, sketch->reach);
    free(points);
    double moment = 0;
    for (int i = 0; i < figure->runs.count; i++) {
        moment += (figure->runs.items[i].start.column + 0.5) * figure->runs.items[i].length;
    }
    pose->centre = moment / fmax(1, (double)figure->area);
    return drawn && packed_prepare(&sketch->map, figure);
}

void sketch_open(Sketch *sketch, int32_t columns, int32_t rows) {
    map_clear(&sketch->map);
    sketch->map.rows = rows;
    sketch->columns = columns;
    sketch->placed.count = sketch->waiting.count = 0;
    for (int k = 0; k < sketch->kinds.count; k++) {
        SketchKind *kind = &sketch->kinds.items[k];
        if (kind->left == 0) continue;
        ARRAY_PUSH(sketch->waiting, k);
        for (int p = 0; p < kind->poses.count; p++) kind->poses.items[p].resume = 0;
    }
}

bool sketch_block(Sketch *sketch, Rings polygon, double reach) {
    int count = polygon.starts[polygon.count];
    RealPoint low = {sketch->columns, sketch->map.rows}, high = {0, 0};
    for (int i = 0; i < count; i++) {
        RealPoint point = polygon.points[i];
        low = (RealPoint){fmin(low.x, point.x - reach), fmin(low.y, point.y - reach)};
        high = (RealPoint){fmax(high.x, point.x + reach), fmax(high.y, point.y + reach)};
    }
    Pixel at = {(int32_t)fmax(0, low.x), (int32_t)fmax(0, low.y)};
    Figure figure = {.width = (int32_t)ceil(fmin(high.x, sketch->columns)) - at.column,
                     .height = (int32_t)ceil(fmin(high.y, sketch->map.rows)) - at.row};
    if (figure.width <= 0 || figure.height <= 0) return true;
    RealPoint *points = malloc((size_t)count * sizeof *points);
    if (!points) return false;
    for (int i = 0; i < count; i++) {
        points[i] = (RealPoint){polygon.points[i].x - at.column, polygon.points[i].y - at.row};
    }
    bool drawn = figure_rasterise(&figure, (Rings){points, polygon.starts, polygon.count}, reach);
    if (drawn) map_cover(&sketch->map, &figure, at);
    figure_destroy(&figure);
    free(points);
    return drawn;
}

typedef struct Candidate {
    SketchSpot spot;
    int place;    // of its kind among those waiting
    double score; // infinite while there is none
} Candidate;

// Improves on the best so far, if a pose of this kind can have its centre further left. A piece
// that is larger may lie that much further right. False when memory runs out.
static bool consider(Sketch *sketch, int place, int32_t from, Candidate *best) {
    int k = sketch->waiting.items[place];
    SketchKind *kind = &sketch->kinds.items[k];
    double allowance = sqrt(kind->area);
    for (int p = 0; p < kind->poses.count; p++) {
        SketchPose *pose = &kind->poses.items[p];
        int32_t start = pose->resume > from ? pose->resume : from;
        int32_t end = sketch->columns - pose->figure.width + 1;
        if (pose->figure.height > sketch->map.rows || start >= end) continue;
        if (pose->figure.probes.count == 0 && !draw(sketch, kind, pose)) return false;
        end = (int32_t)fmax(start, fmin(end, ceil(best->score + allowance - pose->centre)));
        Pixel at = map_find(&sketch->map, &pose->figure, start, end);
        pose->resume = at.column;
        if (at.column < end) {
            *best = (Candidate){{k, p, at}, place, at.column + pose->centre - allowance};
        }
    }
    return true;
}

static bool put(Sketch *sketch, SketchSpot spot) {
    if (!ARRAY_RESERVE(sketch->placed, sketch->placed.count + 1)) return false;
    SketchKind *kind = &sketch->kinds.items[spot.kind];
    ARRAY_PUSH(sketch->placed, spot);
    map_toggle(&sketch->map, &kind->poses.items[spot.pose].figure, spot.at);
    if (--kind->left == 0) erase(kind);
    return true;
}

static const SketchKind *waiting_kind(const Sketch *sketch, int place) {
    return &sketch->kinds.items[sketch->waiting.items[place]];
}

// Sweeps the sheet once from the left with the kinds from `first` to `end`. What had no room behind
// the sweep is taken to have none for the others either, which keeps a long strip linear.
static Status sweep(Sketch *sketch, int first, int end, SketchOptions options) {
    int32_t from = 0;
    for (int failures = 0; first < end && failures < options.patience;) {
        Candidate best = {.score = INFINITY};
        int tried = 0, place = first;
        for (; place < end && tried < options.choice; place++) {
            if (waiting_kind(sketch, place)->left == 0) continue;
            if (!consider(sketch, place, from, &best)) return STATUS_OUT_OF_MEMORY;
            tried++;
        }
        if (stop_reason() != STOP_NONE) return STATUS_STOPPED;
        if (best.score == INFINITY) {
            first = place;
            failures++;
            continue;
        }
        if (!put(sketch, best.spot)) return STATUS_OUT_OF_MEMORY;
        while (first < end && waiting_kind(sketch, first)->left == 0) first++;
        from = (int32_t)fmax(from, best.spot.at.column - 2.0 * sketch->map.rows);
    }
    return STATUS_OK;
}

Status sketch_fill(Sketch *sketch, SketchOptions options) {
    Status status = STATUS_OK;
    for (int first = 0, end = 0; first < sketch->waiting.count && status == STATUS_OK;
         first = end) {
        double least = (1 - options.step) * waiting_kind(sketch, first)->area;
        for (end = first + 1; end < sketch->waiting.count; end++) {
            if (waiting_kind(sketch, end)->area < least) break;
        }
        status = sweep(sketch, first, end, options);
    }
    return status;
}

void sketch_add_copies(Sketch *sketch, int kind, int copies) {
    sketch->kinds.items[kind].left += copies;
}
