// Fills one sheet after another with polygons as pixels, in time about linear in the pieces.
//
// A figure is drawn only when it is first tried, so thousands of kinds cost no more than they use.
#pragma once

#include "raster/map.h"
#include "support/status.h"

typedef struct SketchPose {
    RealPoint across, up; // where a turn and any mirroring take the axes
    RealPoint corner;     // the lower left of its box, in pixels
    Figure figure;        // it has a size from the start, but no runs until it is drawn
    double centre;        // the mean column of its pixels
    int32_t resume;       // no earlier column of this sheet has room for it
} SketchPose;

typedef struct SketchKind {
    ARRAY(RealPoint) points; // in pixels
    ARRAY(int) starts;       // of each ring, then the end
    ARRAY(SketchPose) poses;
    double area;
    int32_t left;
} SketchKind;

typedef struct SketchSpot {
    int kind, pose;
    Pixel at;
} SketchSpot;

typedef struct Sketch {
    Map map;                  // as large as any sheet
    int32_t columns;          // of the sheet in use; its rows are the map's
    double reach;             // by which each piece is grown
    ARRAY(SketchKind) kinds;  // in the order in which to try them
    ARRAY(int) waiting;       // those with copies left
    ARRAY(SketchSpot) placed; // on the sheet in use
} Sketch;

typedef struct SketchOptions {
    double step;  // a kind whose area is this share less than another's is in a new size class
    int patience; // failures after which the rest of a size class is passed over
    int choice;   // kinds that compete for each place
} SketchOptions;

// The caller sets the map's size, the reach and the kinds of a zeroed Sketch. False when memory
// runs out. It may be destroyed at any stage.
bool sketch_finish(Sketch *sketch);
void sketch_destroy(Sketch *sketch);

// Starts an empty sheet, no larger than the map.
void sketch_open(Sketch *sketch, int32_t columns, int32_t rows);

// Keeps pieces at least `reach` from a polygon, whose corners are in the sheet's pixels.
bool sketch_block(Sketch *sketch, Rings polygon, double reach);

// Places all that it can, each as far left as it goes.
Status sketch_fill(Sketch *sketch, SketchOptions options);

// Gives a kind a copy back, or takes one away.
void sketch_add_copies(Sketch *sketch, int kind, int copies);
