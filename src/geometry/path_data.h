// Reads the data of an SVG path (SVG 1.1, sections 8.3 and F.6) as lines, Bézier curves and arcs.
#pragma once

#include "geometry/shape.h"

// A Bézier curve by its control points. Or, with a sweep, an arc of an ellipse: its centre, its
// start, and where it would be after a quarter turn.
typedef struct PathSegment {
    int count;
    RealPoint points[4];
    double sweep; // radians
} PathSegment;

typedef struct PathSink {
    // Gets each segment that has a length. Returning false stops the reading.
    bool (*add_segment)(void *context, const PathSegment *segment);
    // Ends a subpath that was drawn, even one with no length, and so with no segment.
    void (*end_subpath)(void *context, RealPoint start, bool is_closed);
    void *context;
} PathSink;

// Returns where it stopped: at the final NUL, or else at the command that could not be read.
const char *path_data_read(const char *data, const PathSink *sink);
