// The copies that are left to place, and the tallest of them within a given size.
#pragma once

#include "skyline/boxes.h"

typedef struct Supply {
    Boxes *boxes;
    int *copies; // of each kind
    // A complete binary tree from index 1, whose leaves follow boxes->tallest. A node holds the
    // least width below it that has a copy left, or INFINITY.
    double *narrowest;
    int leaves;
} Supply;

// Retains the boxes, and starts with no copies. It must be destroyed even if this fails.
bool supply_init(Supply *supply, Boxes *boxes);
void supply_destroy(Supply *supply);

// Both must have the same boxes.
void supply_assign(Supply *supply, const Supply *source);

void supply_set(Supply *supply, int kind, int copies);

// The rank of the tallest box that is left within that size, or -1.
int supply_tallest(const Supply *supply, double width, double height);

// The first rank from `rank` on of a box that is left and narrower than `width`, or -1.
int supply_next(const Supply *supply, int rank, double width);
