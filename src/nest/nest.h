// A nest: pieces on sheets, where they may overlap, and the means to move them apart.
//
// The overlap of two pieces is measured by how deep their convex parts lie in each other's no-fit
// polygons. That is zero exactly when they keep their distance, so exact fits count as free.
#pragma once

#include "formula/batch.h"
#include "nest/body.h"
#include "nest/cache.h"
#include "nest/halo.h"
#include "support/array.h"
#include "support/random.h"
#include "support/status.h"

enum { MOST_REACH = 16 }; // repeats of a sheet, either way, that a piece is compared with
enum { LOOSE = -1 };      // an item's sheet, while it has none

// The sizes, in cells, of the field that a coarse scan adds up and of the maps that it adds.
enum {
    FIELD_MAX_SIDE = 192,
    FIELD_LANES = 32,
    FIELD_STRIDE = FIELD_MAX_SIDE + 3 * FIELD_LANES,
    MAP_MAX_SIDE = 512
};

// A kind of piece, or a defect of a stock.
typedef struct NestKind {
    Form form;
    RealPoint origin; // of its bodies, in the job's coordinates
    bool may_tilt;    // it may take any angle; its poses are only where searches start
    int first_pose, pose_count;
    int first_item, item_count;
} NestKind;

typedef struct NestStock {
    double width, height;
    int first_defect, defect_count; // items
} NestStock;

// Two items that overlap, or lately did. Each has its own copy, unless it is fixed.
typedef struct Link {
    int other;
    double overlap, weight;
} Link;

typedef struct Placing {
    int sheet, pose;
    double tilt; // degrees from the pose
    RealPoint at;
} Placing;

// A copy of a piece. A defect is an item too: a fixed one, that lies on every sheet of its stock.
typedef struct Item {
    int kind;
    Placing placing;
    bool is_fixed;
    double afar; // about the cost at which its last coarse scans left it
    int member;  // its place in its sheet's list
    Body tilted; // in use if it has a tilt
    ARRAY(Link) links;
} Item;

typedef struct Member {
    Bounds cover; // with the distance that others must keep from it
    int item;
} Member;

// What lies beyond the ends of a sheet, in the order of cells.lua. A sheet that repeats is
// a cell of a longer layout: only its pieces' origins stay within its length, and they keep clear
// of each other's images too.
typedef enum Repetition {
    REPEAT_NEVER,
    REPEAT_ONCE,    // itself after half a turn, beyond its right end
    REPEAT_TURNED,  // the same beyond both ends, and so on
    REPEAT_SHIFTED, // itself, again and again
} Repetition;

// Takes x to shift - x with half a turn, or else to shift + x.
typedef struct Repeat {
    bool is_turned;
    double shift;
} Repeat;

typedef struct NestSheet {
    int stock;
    double length; // the part of its width that may be used
    ARRAY(Member) members;
    ARRAY(Repeat) repeats; // those near enough to matter; none while it has its whole width
} NestSheet;

// A no-fit polygon's edge, near a box of positions: depth = at_centre - normal . (position -
// centre).
typedef struct Line {
    double x, y, at_centre;
} Line;

// The no-fit polygon of two parts, as far as it matters near a box of positions.
typedef struct Zone {
    int first, count; // its lines
    int item;         // the obstacle; one's zones are adjacent
    double size;      // what its depth is multiplied by
    double weight;    // and the root of the sum of the obstacle's
} Zone;

typedef ARRAY(RealPoint) Positions;

// Those of one pose, from left to right.
typedef struct Contacts {
    Positions positions;
    double searched; // how far to the right
    int members;     // that the sheet then had
} Contacts;

typedef struct Nest {
    ARRAY(NestKind) kinds; // the job's pieces, then the defects
    ARRAY(Body) poses;
    ARRAY(NestStock) stock;
    ARRAY(Item) items; // by kind
    ARRAY(NestSheet) sheets;
    int piece_count, copy_count;   // of kinds and items that are no defects
    double gap, margin, clearance; // from other pieces, from the sheet's box, and from defects
    double tolerance;              // a depth up to this is no overlap
    double cell;                   // of the coarse maps
    double floor;          // added to every overlap, so that even a slight one costs something
    double widest;         // of the poses, with the gap
    Repetition repetition; // unless it is REPEAT_NEVER, there is no defect and no tilt
    uint64_t ids;
    Random random;
    int64_t work;
    bool failed; // memory ran out

    Cache reaches, maps; // no-fit polygons of parts, and coarse depth maps of poses
    Halo **halos;        // of each pose, once it is needed
    double *weights;     // of each item against the one that is moving
    double *resume;      // for each pose: nothing to the left of this is free on `resume_sheet`
    Contacts *contacts;  // of each pose, on that sheet
    int resume_sheet;
    int *largest_first; // the job's pieces by area
    Body trial;         // scratch, as are the rest
    Batch pairs;
    ARRAY(Line) lines;
    ARRAY(Zone) zones;
    ARRAY(int) order;
    uint8_t *field;
    float *depths;
} Nest;

// nest.c. The caller fills in the kinds, poses, stock and settings of a zeroed Nest; nest_finish
// does the rest, and gives false when memory runs out. A Nest may be destroyed at any stage.
bool nest_finish(Nest *nest, size_t cache_bytes);
void nest_destroy(Nest *nest);

// STATUS_OUT_OF_MEMORY or STATUS_STOPPED, if either has happened since the last call.
Status nest_status(Nest *nest);

static inline const Body *nest_body(const Nest *nest, const Item *item) {
    return item->placing.tilt != 0 ? &item->tilted : &nest->poses.items[item->placing.pose];
}

static inline bool nest_is_defect(const Nest *nest, int item) {
    return item >= nest->copy_count;
}

// Where a repeat of its sheet puts a placing.
static inline Placing nest_image(const Nest *nest, Placing placing, Repeat repeat) {
    if (repeat.is_turned) {
        const Body *body = &nest->poses.items[placing.pose];
        Bounds image = nest->poses.items[body->image].box;
        double height = nest->stock.items[nest->sheets.items[placing.sheet].stock].height;
        placing.pose = body->image;
        placing.at.x = -placing.at.x - (body->box.right + image.left);
        placing.at.y = height - placing.at.y - (body->box.top + image.bottom);
    }
    placing.at.x += repeat.shift;
    return placing;
}

static inline int nest_draw(Nest *nest, int count) {
    return (int)((random_next(&nest->random) >> 32) * (uint64_t)count >> 32);
}

// arrangement.c. The body of a pose with a tilt. It lasts until the next call.
const Body *nest_tilted(Nest *nest, int pose, double tilt);

// Where a body's origin may be on a sheet. False if it fits nowhere.
bool nest_range(const Nest *nest, const Body *body, int sheet, Bounds *range);

// Adds a sheet, at its full length.
void nest_open(Nest *nest, int stock);

// Sets the length of a sheet, and leaves its pieces and their overlaps as they are.
void nest_set_length(Nest *nest, int sheet, double length);

// Makes a sheet's pieces loose and removes it.
void nest_close(Nest *nest, int sheet);

// Moves an item to a placing within its range, or makes it loose; and measures its overlaps.
void nest_put(Nest *nest, int item, Placing placing);

// A loose copy of a kind, or LOOSE.
int nest_find_loose(const Nest *nest, int kind);

// The sum of all overlaps, without their weights.
double nest_overlap(const Nest *nest);

// Changes a sheet's length. Pieces to the right of `split` move with its end, and those that no
// longer fit come loose. It does not become shorter than its fixed pieces.
void nest_resize(Nest *nest, int sheet, double length, double split);

// How far along a sheet its pieces reach, with the margin; with `fixed`, only the fixed ones.
// On a sheet that repeats, they reach its whole length.
double nest_extent(const Nest *nest, int sheet, bool fixed);

// place.c: puts an item at the free position where it ends furthest left. False if there is none.
bool nest_place_leftmost(Nest *nest, int item, int sheet);

typedef struct MoveOptions {
    double tilt;    // degrees by which it may turn, if it may take any angle
    double tension; // the cost of an outline that faces empty space, by its length times a cell
    double sharing; // the share of its weights that a piece passes on to its copies
} MoveOptions;

// move.c: finds a place of less weighted overlap for an item, and moves it there. A loose one stays
// so only if it fits no sheet.
void nest_move(Nest *nest, int item, MoveOptions options);

// What the weight rule is told of a pair of pieces, in the order of its inputs in Lua.
enum {
    PAIR_WEIGHT,
    PAIR_OVERLAP, // as a share of the worst pair's
    PAIR_IDLE,    // the share of its patience that the search has used
};

typedef struct SeparateOptions {
    int patience;  // sweeps without less overlap after which a try ends
    int tries;     // each starts from the least overlap so far
    int ejections; // how long a chain of pieces that displace each other may become
    int64_t work;
    double deadline;
    MoveOptions move;
    const Instruction *weight_rule; // a sound program, for a pair's weight after each sweep
    int weight_rule_length;
} SeparateOptions;

// separate.c: guided local search. Leaves the least overlap that it found. False if it was cut
// short before it ended or gave up.
bool nest_separate(Nest *nest, SeparateOptions options);

// separate.c: exchanges two large pieces of different kinds.
void nest_disturb(Nest *nest);

// tile.c: covers an empty sheet with loose pieces and no waste. False, with the sheet still empty,
// if `work` finds no way.
bool nest_tile(Nest *nest, int sheet, int64_t work);
