// Fills one sheet or strip with boxes, from the left. Nothing goes behind what is placed.
//
// A box takes up a gap more than its size, to its right and above it, and so does the sheet.
#pragma once

#include "skyline/front.h"
#include "skyline/supply.h"
#include "support/status.h"

// Where boxes may lie. A strip's `right` is INFINITY.
typedef struct SkylineRoom {
    double left, bottom, right, top;
} SkylineRoom;

// It holds until the skyline changes.
typedef struct SkylineSpot {
    int turn;        // an index of boxes->turns; -1 if there is no spot
    int first, last; // the steps that it lies against
    double x, y;     // of its box
} SkylineSpot;

// The leftmost step, as room for a box.
typedef struct SkylineGap {
    double x, y, width, height;
    double below, above; // how far its neighbours reach beyond x; INFINITY at the sheet's edge
} SkylineGap;

typedef struct Skyline {
    Supply supply;
    Front front; // it has no steps until a sheet is open
    SkylineRoom room;
    double extent;             // where its boxes end
    ARRAY(SkylineSpot) placed; // on the open sheet
} Skyline;

// It must be destroyed even if this fails.
Status skyline_init(Skyline *skyline, Boxes *boxes);
void skyline_destroy(Skyline *skyline);

// Both must have the same boxes.
Status skyline_assign(Skyline *skyline, const Skyline *source);

// Begins an empty sheet. The pieces on the one before stay used up.
Status skyline_open(Skyline *skyline, SkylineRoom room);

// Whether an empty sheet would hold a kind; or, for -1, any copy that is left.
bool skyline_would_hold(const Skyline *skyline, SkylineRoom room, int kind);

static inline bool skyline_is_open(const Skyline *skyline) {
    return skyline->front.steps.count > 0;
}

// All of the following need an open sheet.

// Empties it, and gives its pieces back.
Status skyline_clear(Skyline *skyline);

SkylineGap skyline_gap(const Skyline *skyline);

// The largest box that goes into the gap, which allows for rounding.
RealPoint skyline_capacity(const Skyline *skyline);

// A turn that is within that capacity, at one end of the gap.
SkylineSpot skyline_in_gap(const Skyline *skyline, int turn, bool is_at_top);

// The tallest box that goes into the gap, beside the neighbour that reaches further (Burke,
// Kendall and Whitwell, 2004).
SkylineSpot skyline_best_fit(const Skyline *skyline);

// Where a turn stops if it slides in from the right at height y.
SkylineSpot skyline_slide(const Skyline *skyline, int turn, double y);

// The leftmost spot of a kind, and of those the lowest. It gives up early on a stop.
SkylineSpot skyline_bottom_left(const Skyline *skyline, int kind);

// The spot's kind must have a copy left.
Status skyline_place(Skyline *skyline, SkylineSpot spot);

// Whether the gap has a neighbour, and so can be given up.
bool skyline_can_skip(const Skyline *skyline);

// Wastes the gap as far as its nearer neighbour.
Status skyline_skip(Skyline *skyline);

// Places best fits and skips gaps until nothing more goes in.
Status skyline_fill(Skyline *skyline);
