// A plate job: the plate, the pieces, and the orders in which they may be tried.
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

// Within these limits every area, and every sum of profits that an estimate can reach, is exact
// both as an int64_t and as a double.
enum { PLATE_MAX_SIDE = 10000000, PLATE_MAX_KINDS = 20000, PLATE_MAX_QUANTITY = 1000000 };
#define PLATE_MAX_PROFIT INT64_C(1000000000000000) // of a plate covered with any one piece

typedef struct Size {
    int32_t width, height; // along x and y: the paper's length and width
} Size;

static inline int64_t size_area(Size size) {
    return (int64_t)size.width * size.height;
}

static inline bool size_fits(Size inner, Size outer) {
    return inner.width <= outer.width && inner.height <= outer.height;
}

// A join puts its operands one after the other along an axis, and a cut divides one.
typedef enum Axis { AXIS_X, AXIS_Y } Axis;

// How a sheet may be cut. All zeros allow anything.
typedef struct SawRules {
    int stages;        // the limit on them, or 0
    bool counts_trims; // against that limit; only for the gaps of panels
    bool has_first;    // the first stage divides the axis `first`,
    bool needs_first;  // and it must make a cut
    Axis first;
    Size least_offcut; // that is worth keeping, either way round
} SawRules;

static inline bool saw_is_restricted(const SawRules *saw) {
    return saw->stages > 0 || saw->has_first;
}

typedef struct Piece {
    Size size;
    int32_t quantity;
    int32_t twin; // the same piece turned, which shares its quantity; or its own index
    int64_t profit;
} Piece;

// Ties go to the larger profit, then to the piece that the job lists first.
typedef enum Order {
    ORDER_DENSEST, // profit per area
    ORDER_LARGEST,
    ORDER_SMALLEST,
    ORDER_LONGEST, // by the longer side
    ORDER_SHORTEST,
    ORDER_WIDEST,
    ORDER_TALLEST,
    ORDER_COUNT
} Order;

typedef struct PlateJob {
    int references;
    Size size;
    SawRules saw;
    int kinds;
    Piece *pieces;
    int32_t *orders[ORDER_COUNT]; // each lists the piece indexes in one order
    uint64_t *piece_keys;         // random; their weighted sum is a key for any multiset of pieces
    bool narrow;                  // every area and estimate fits an int32_t
} PlateJob;

// Whether the profit of `piece` is within PLATE_MAX_PROFIT on a plate of this size.
bool piece_profit_is_safe(Piece piece, Size plate);

// The pieces are copied, and must be within the limits. NULL when memory runs out.
PlateJob *plate_job_create(Size size, const Piece *pieces, int kinds);
PlateJob *plate_job_retain(PlateJob *job);
void plate_job_release(PlateJob *job);
