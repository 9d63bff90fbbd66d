// Fills a sheet from an order.
#include "skyline/decoder.h"

#include <math.h>
#include <stdlib.h>

#include "support/cpu.h"
#include "support/stop.h"

// A rank holds a position, counted from the end, and whether the turn is the item's own.
enum { POINT = 4 * DECODER_MOST_ITEMS, STEP_WORK = 12, WORK_BETWEEN_LOOKS = 1 << 16 };

bool decoder_init(Decoder *decoder, const Rectangle *kinds, int kind_count, int items) {
    size_t lanes = 2 * (size_t)kind_count + CHOOSE_LANES, most = (size_t)items + 4;
    *decoder = (Decoder){
        .kinds = kinds,
        .turns = 1,
        .choose = CPU_DISPATCH(choose),
        .contenders = {calloc(lanes, sizeof(int32_t)), calloc(lanes, sizeof(int32_t)),
                       calloc(lanes, sizeof(int32_t)), 0},
        .ledges = {calloc(most, sizeof(Ledge)), 0},
        .slot = calloc(lanes, sizeof(int32_t)),
        .following = calloc(most, sizeof(int32_t)),
        .deadline = INFINITY,
        .laid = calloc(most, sizeof(Laid)),
    };
    const Contenders *all = &decoder->contenders;
    if (!all->span || !all->depth || !all->rank || !decoder->slot) return false;
    for (size_t i = 0; i < lanes; i++) all->span[i] = all->depth[i] = NO_FIT;
    for (int kind = 0; kind < kind_count; kind++) {
        decoder->slot[kind] = -1;
        if (kinds[kind].size[1][0] < NO_FIT) decoder->turns = 2;
    }
    return decoder->ledges.items && decoder->following && decoder->laid;
}

void decoder_destroy(Decoder *decoder) {
    free(decoder->contenders.span);
    free(decoder->contenders.depth);
    free(decoder->contenders.rank);
    free(decoder->ledges.items);
    free(decoder->slot);
    free(decoder->following);
    free(decoder->laid);
    *decoder = (Decoder){0};
}

bool decoder_spend(Decoder *decoder, int64_t work) {
    decoder->work += work;
    if (decoder->work >= decoder->next_look) {
        decoder->next_look = decoder->work + WORK_BETWEEN_LOOKS;
        decoder->is_stopped = stop_reason() != STOP_NONE || clock_seconds() >= decoder->deadline;
    }
    return !decoder->is_stopped;
}

static int position_of(int32_t score) {
    return DECODER_MOST_ITEMS - (score & (POINT - 1)) / 2;
}

static void put_forward(Decoder *decoder, int slot, Item item, int position) {
    int32_t *rank = &decoder->contenders.rank[slot];
    rank[0] = 2 * (DECODER_MOST_ITEMS - position) + !item_turn(item);
    if (decoder->turns == 2) rank[1] = rank[0] ^ 1;
}

static void enter(Decoder *decoder, const Item *order, int count, int along) {
    Contenders *all = &decoder->contenders;
    for (int position = count - 1; position >= 0; position--) {
        int kind = item_kind(order[position]), slot = decoder->slot[kind];
        decoder->following[position] = slot < 0 ? -1 : position_of(all->rank[slot]);
        if (slot < 0) {
            slot = decoder->slot[kind] = all->count;
            for (int turn = 0; turn < decoder->turns; turn++, all->count++) {
                all->depth[all->count] = decoder->kinds[kind].size[turn][along];
                all->span[all->count] = decoder->kinds[kind].size[turn][!along];
            }
        }
        put_forward(decoder, slot, order[position], position);
    }
}

static void take(Decoder *decoder, const Item *order, int position) {
    Contenders *all = &decoder->contenders;
    int kind = item_kind(order[position]), slot = decoder->slot[kind];
    int next = decoder->following[position];
    if (next >= 0) {
        put_forward(decoder, slot, order[next], next);
        return;
    }
    all->count -= decoder->turns;
    decoder->slot[item_kind(order[position_of(all->rank[all->count])])] = slot;
    decoder->slot[kind] = -1;
    for (int turn = 0; turn < decoder->turns; turn++) {
        all->span[slot + turn] = all->span[all->count + turn];
        all->depth[slot + turn] = all->depth[all->count + turn];
        all->rank[slot + turn] = all->rank[all->count + turn];
        all->span[all->count + turn] = all->depth[all->count + turn] = NO_FIT;
    }
}

static void dismiss(Decoder *decoder, const Item *order) {
    Contenders *all = &decoder->contenders;
    for (int slot = 0; slot < all->count; slot++) {
        decoder->slot[item_kind(order[position_of(all->rank[slot])])] = -1;
        all->span[slot] = all->depth[slot] = NO_FIT;
    }
    all->count = 0;
}

// It goes beside a neighbour that it is level with, or else the one that reaches further.
static void lay(Decoder *decoder, const Item *order, int32_t score, int gap, const Opening *opening,
                int along) {
    int position = position_of(score);
    Item item = order[position] ^ (score & 1 ? 0 : ITEM_TURNED);
    const Rectangle *kind = &decoder->kinds[item_kind(item)];
    int32_t depth = kind->size[item_turn(item)][along], span = kind->size[item_turn(item)][!along];
    bool is_at_end = (opening->above > opening->below) ^ (item & ITEM_OTHER_END);
    if ((depth == opening->below) != (depth == opening->above)) is_at_end = depth == opening->above;
    Ledge ledge = decoder->ledges.items[gap];
    Laid *laid = &decoder->laid[decoder->count++];
    laid->item = item;
    laid->at[along] = ledge.level;
    laid->at[!along] = ledge.start + (is_at_end ? opening->span - span : 0);
    laid->position = position;
    decoder->area += kind->area;
    take(decoder, order, position);
    ledges_raise(&decoder->ledges, gap, span, is_at_end, ledge.level + depth);
}

bool decoder_fill(Decoder *decoder, const Item *order, int count, const int32_t room[2],
                  Manner manner, double least_area) {
    int along = manner.is_upwards;
    Ledges *ledges = &decoder->ledges;
    Opening opening = {.filling = 2 * POINT * manner.matches, .flush = POINT * manner.matches};
    double spare = (double)room[0] * room[1] * (1 + 1e-12) - least_area;
    decoder->count = 0;
    decoder->area = 0;
    ledges_reset(ledges, room[!along], room[along]);
    enter(decoder, order, count, along);
    decoder_spend(decoder, 2 * (int64_t)count + STEP_WORK);
    while (decoder->count < count && spare >= 0 && !decoder->is_stopped) {
        int gap = manner.takes_narrowest ? ledges_narrowest(ledges) : ledges_lowest(ledges);
        const Ledge *at = &ledges->items[gap];
        opening.span = at[1].start - at->start;
        opening.depth = room[along] - at->level;
        opening.below = at[-1].level - at->level;
        opening.above = at[1].level - at->level;
        if (opening.depth == 0) break;
        int32_t score = decoder->choose(&decoder->contenders, &opening);
        if (score > 0) {
            lay(decoder, order, score, gap, &opening, along);
        } else {
            int32_t rise = opening.below < opening.above ? opening.below : opening.above;
            spare -= (double)rise * opening.span;
            ledges_raise(ledges, gap, opening.span, false, at->level + rise);
        }
        decoder_spend(decoder, STEP_WORK + decoder->contenders.count / 8 + ledges->count / 2);
    }
    dismiss(decoder, order);
    return !decoder->is_stopped && decoder->area >= least_area;
}
