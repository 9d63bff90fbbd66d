// One sheet's pattern, and every place where one more piece could join it.
//
// A pattern fixes no cut's place, so a gap holds all the slack that its neighbours can give up.
#pragma once

#include "guillotine/pattern.h"

typedef struct Gap {
    Size size;
    int32_t node;  // a piece would be joined to this one,
    Axis axis;     // along this axis
    bool is_exact; // only for a piece that reaches right across it, and so needs no trim
} Gap;

typedef struct Stock {
    Size size;
    int64_t cost;
    int32_t left; // sheets not in use
    SawRules saw;
} Stock;

typedef struct Panel {
    int32_t stock;
    int32_t copies; // sheets that are cut alike
    Size size;
    int64_t used; // area, on one of them
    Pattern pattern;
    ARRAY(Gap) gaps;  // empty until panel_find_gaps, and after each change
    Size widest_gaps; // the greatest width and height among them
    bool has_gaps;
} Panel;

// What all panels share.
typedef struct PanelRules {
    const Piece *pieces;
    const Stock *stock;
    Size narrowest; // a gap below either of these holds no piece
} PanelRules;

// Each gives false, and changes nothing, when memory runs out.
bool panel_find_gaps(Panel *panel, const PanelRules *rules);
bool panel_insert(Panel *panel, const PanelRules *rules, Gap gap, int32_t piece);
bool panel_assign(Panel *panel, const Panel *source);
bool panel_save(Panel *saved, Panel *panel); // the same, but it also hands over the gaps

// Takes out a node and all the pieces below it.
void panel_remove(Panel *panel, const PanelRules *rules, int node);

void panel_destroy(Panel *panel);
