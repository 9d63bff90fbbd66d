// A skyline in whole steps and flat arrays, for searches that fill a sheet millions of times.
#pragma once

#include <stdbool.h>
#include <stdint.h>

typedef struct Ledge {
    int32_t start, level; // it ends where the next one starts
} Ledge;

// Those from 1 to `count` are the skyline. One more at each end stands for the sheet's edge.
typedef struct Ledges {
    Ledge *items;
    int count;
} Ledges;

static inline void ledges_reset(Ledges *ledges, int32_t span, int32_t depth) {
    ledges->items[0] = (Ledge){0, depth};
    ledges->items[1] = (Ledge){0, 0};
    ledges->items[2] = (Ledge){span, depth};
    ledges->count = 1;
}

static inline int ledges_lowest(const Ledges *ledges) {
    int64_t best = INT64_MAX;
    for (int i = 1; i <= ledges->count; i++) {
        int64_t key = (int64_t)ledges->items[i].level << 32 | i;
        best = key < best ? key : best;
    }
    return (int)(best & INT32_MAX);
}

// The narrowest of those that lie below both neighbours; the first if the sheet is full.
static inline int ledges_narrowest(const Ledges *ledges) {
    int64_t best = (int64_t)INT32_MAX << 32 | 1;
    for (int i = 1; i <= ledges->count; i++) {
        const Ledge *at = &ledges->items[i];
        int32_t is_dip = ((at->level - at[-1].level) & (at->level - at[1].level)) >> 31;
        int64_t key = (int64_t)((at[1].start - at->start) | (~is_dip & INT32_MAX)) << 32 | i;
        best = key < best ? key : best;
    }
    return (int)(best & INT32_MAX);
}

// Raises `span` of a ledge, at its start or its end. There must be room for one ledge more.
static inline void ledges_raise(Ledges *ledges, int index, int32_t span, bool is_at_end,
                                int32_t level) {
    Ledge *items = ledges->items, *at = &items[index];
    bool is_whole = span == at[1].start - at->start;
    bool joins_before = index > 1 && at[-1].level == level;
    bool joins_after = index < ledges->count && at[1].level == level;
    if (is_whole) {
        at->level = level;
        int dropped = joins_before + joins_after;
        if (dropped == 0) return;
        ledges->count -= dropped;
        for (int i = index + !joins_before; i <= ledges->count + 1; i++)
            items[i] = items[i + dropped];
    } else if (is_at_end && joins_after) {
        at[1].start -= span;
    } else if (!is_at_end && joins_before) {
        at->start += span;
    } else {
        Ledge carried = {at->start + span, at->level};
        if (is_at_end) {
            carried = (Ledge){at[1].start - span, level};
        } else {
            at->level = level;
        }
        ledges->count++;
        for (int i = index + 1; i <= ledges->count + 1; i++) {
            Ledge next = items[i];
            items[i] = carried;
            carried = next;
        }
    }
}
