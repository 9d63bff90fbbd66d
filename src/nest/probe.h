// The nest's hot loops: exact searches within a box of positions, and coarse ones over a sheet.
#pragma once

#include "nest/nest.h"

// place.c: while a sheet only fills up, each pose's searches go on from where they last ended. This
// forgets those of any other sheet.
void nest_resume_on(Nest *nest, int sheet);

// contacts.c: sorts by x, then y.
void positions_sort(RealPoint *positions, int count);

// contacts.c: a pose's contacts on a sheet, from left to right; those that start no further than
// `reach`.
void nest_contacts(Nest *nest, int pose, int sheet, double reach, bool is_incremental,
                   Positions *found);
void nest_forget_contacts(Nest *nest, int pose);

// A search for the best position of a body within a box. Costs are weighted by nest->weights.
typedef struct Probe {
    const Body *body;
    int item, sheet;     // the item is ignored as an obstacle
    Bounds range;        // of all its positions on the sheet
    Bounds box;          // of those to search
    RealPoint pull;      // among free positions, the least pull . position wins
    bool thorough;       // find the best free one, not the first
    Positions *contacts; // if given, receives free positions, with every corner among them

    // What to beat, and then the best: a cost of 0 admits only free positions.
    double cost, pulled;
    RealPoint at;
    bool found;
} Probe;

// A coarse scan of a grid of positions, `columns` x `rows` cells from `origin`.
typedef struct Scan {
    int item, sheet, pose;
    RealPoint origin;
    int columns, rows;
    double cost; // what to beat
} Scan;

typedef struct Lead {
    double cost; // about the least that it could be
    Placing placing;
} Lead;

typedef struct Prober {
    void (*search)(Nest *nest, Probe *probe);
    void (*zoom)(Nest *nest, Probe *probe); // quicker, but it may miss the best
    // Calls back with each item that a body overlaps at a position, and by how much.
    void (*overlaps)(Nest *nest, const Probe *probe, void (*each)(void *, int, double), void *data);
    bool (*is_corner)(Nest *nest, Probe probe, RealPoint at);
    // Writes up to `most` promising positions, apart from each other, and returns how many.
    int (*scan)(Nest *nest, Scan scan, Lead *leads, int most);
    // The length of a piece's outline that would face empty space.
    double (*exposure)(Nest *nest, int item, Placing placing);
} Prober;

// The one for the code path in use.
const Prober *prober(void);

extern const Prober PORTABLE_PROBER, AVX2_PROBER;
