// A pattern as it is easiest to saw: stage by stage. Each stage cuts its board into strips and
// takes off the end, and the next does the same to each strip. Here a trim counts as a stage.
#pragma once

#include "guillotine/pattern.h"

typedef struct Sawing {
    Axis first; // what the first stage divides
    int stages, cuts;
    int64_t offcut; // the area of the largest
    double labour;  // in cuts: more for each stage, and the more the smaller the offcut is
} Sawing;

// What a node is cut from, and the stage that is at work on it.
typedef struct Board {
    Size size;
    Axis axis;
    int stage;
    int32_t region;
} Board;

typedef ARRAY(Board) Stager; // scratch

// Each takes a measured pattern that is not empty, and gives false when memory runs out.

// Puts the strips of every stage in order, the thickest first, so that equal settings of the fence
// follow each other. Patterns that differ only in the order of their strips become equal.
bool staged_sort(Pattern *pattern, const Piece *pieces);

// The first stage runs whichever way, of those allowed, takes fewer stages or else less labour.
bool staged_measure(Stager *stager, const Pattern *pattern, Size sheet, const SawRules *saw,
                    Sawing *sawing);

// Replaces a tree by the cuts that staged_measure counts.
bool staged_cut_tree(Stager *stager, const Pattern *pattern, Size sheet, const SawRules *saw,
                     CutTree *tree);
