// Exchanges rectangles between sheets and a loose few. The longer a kind stays loose, the more it
// is worth, until it displaces others that are easier to place.
#include <math.h>
#include <stdlib.h>

#include "skyline/search.h"

enum { MOST_OFFERED = 12, MOST_SORTED = 64 }; // loose rectangles, and all, in one attempt

// The chances that an attempt takes two sheets, and that it sorts their rectangles anew.
static const double OF_TWO = 0.6, OF_SORTING = 0.8;

typedef ARRAY(Item) Items;

// The search's own sheets and loose rectangles are the best so far.
typedef struct Exchange {
    Search *search;
    Load *sheets;
    Items loose, order;
    double *worth;     // of each kind
    Load first;        // of two sheets, until the second is filled
    bool *is_changed;  // for each sheet, since the best was recorded
    double loose_area; // counted from what it was at first
    double mean_area, heat;
} Exchange;

static double worth_of(const Exchange *exchange, const Laid *laid, int count) {
    double worth = 0;
    for (int i = 0; i < count; i++) worth += exchange->worth[item_kind(laid[i].item)];
    return worth;
}

static void add_sheet(Items *order, const Load *sheet) {
    for (int i = 0; i < sheet->laid.count; i++) ARRAY_PUSH(*order, sheet->laid.items[i].item);
}

// Adds some loose ones, which it first moves to the end of their list. Returns how many.
static int add_loose(Exchange *exchange) {
    Items *loose = &exchange->loose, *order = &exchange->order;
    int offered = loose->count < MOST_OFFERED ? loose->count : MOST_OFFERED;
    for (int i = 0; i < offered; i++) {
        int last = loose->count - 1 - i, drawn = search_draw(exchange->search, last + 1);
        Item item = loose->items[drawn];
        loose->items[drawn] = loose->items[last];
        loose->items[last] = item;
        ARRAY_PUSH(*order, item ^ search_draw(exchange->search, ITEM_FLAGS));
    }
    return offered;
}

// The worthiest come first, with some left to chance.
static void sort_roughly(Exchange *exchange) {
    Item *order = exchange->order.items;
    double keys[MOST_SORTED];
    int count = exchange->order.count;
    for (int i = 0; i < count; i++) {
        Item item = order[i];
        double key =
            exchange->worth[item_kind(item)] * (0.5 + random_float(&exchange->search->random));
        int to = i;
        for (; to > 0 && keys[to - 1] < key; to--) {
            keys[to] = keys[to - 1];
            order[to] = order[to - 1];
        }
        keys[to] = key;
        order[to] = item;
    }
}

// The first `own` of the order are a sheet's.
static Manner disturb(Exchange *exchange, int own, Manner manner) {
    Search *search = exchange->search;
    Items *order = &exchange->order;
    if (order->count == 0) return manner;
    if (order->count <= MOST_SORTED && search_happens(search, OF_SORTING)) {
        sort_roughly(exchange);
        manner.is_upwards = search_draw(search, 2);
        manner.takes_narrowest = false;
        manner.matches = search_draw(search, 2);
        return manner;
    }
    if (own < order->count && search_draw(search, 5) > 0) {
        int from = own + search_draw(search, order->count - own);
        move_item(order->items, from, search_draw(search, own + 1));
    }
    while (search_draw(search, 2)) {
        int from = search_draw(search, order->count);
        order->items[from] ^= search_draw(search, ITEM_FLAGS);
        move_item(order->items, from, search_draw(search, order->count));
    }
    return manner;
}

// Leaves in the order what the decoder did not place.
static void strike_placed(Items *order, const Decoder *decoder) {
    for (int i = 0; i < decoder->count; i++) order->items[decoder->laid[i].position] = -1;
    int kept = 0;
    for (int i = 0; i < order->count; i++) {
        if (order->items[i] >= 0) order->items[kept++] = order->items[i];
    }
    order->count = kept;
}

static bool replace(Exchange *exchange, int index, const Laid *laid, int count, Manner manner) {
    Load *sheet = &exchange->sheets[index];
    for (int i = 0; i < sheet->laid.count; i++)
        exchange->loose_area += search_area(exchange->search, sheet->laid.items[i].item);
    for (int i = 0; i < count; i++)
        exchange->loose_area -= search_area(exchange->search, laid[i].item);
    sheet->manner = manner;
    exchange->is_changed[index] = true;
    return load_assign(sheet, laid, count);
}

// Refills one sheet, or two in turn if they differ, and keeps that unless it is much worse.
static bool attempt(Exchange *exchange, int one, int other) {
    Search *search = exchange->search;
    Decoder *decoder = &search->decoder;
    Items *order = &exchange->order;
    Load *sheet = &exchange->sheets[one], *first = &exchange->first;
    double needed = worth_of(exchange, sheet->laid.items, sheet->laid.count) -
                    exchange->heat * exchange->mean_area * random_float(&search->random);
    order->count = 0;
    add_sheet(order, sheet);
    if (other != one) add_sheet(order, &exchange->sheets[other]);
    int offered = add_loose(exchange);
    Manner manner = disturb(exchange, sheet->laid.count, sheet->manner);
    if (!decoder_fill(decoder, order->items, order->count, sheet->room, manner, 0)) return true;
    needed -= worth_of(exchange, decoder->laid, decoder->count);
    if (other != one) {
        if (!load_assign(first, decoder->laid, decoder->count)) return false;
        first->manner = manner;
        strike_placed(order, decoder);
        sheet = &exchange->sheets[other];
        manner = disturb(exchange, order->count, sheet->manner);
        if (!decoder_fill(decoder, order->items, order->count, sheet->room, manner, 0)) return true;
        needed += worth_of(exchange, sheet->laid.items, sheet->laid.count) -
                  worth_of(exchange, decoder->laid, decoder->count);
    }
    if (needed > 1e-9 * exchange->mean_area) return true;
    strike_placed(order, decoder);
    exchange->loose.count -= offered;
    for (int i = 0; i < order->count; i++) ARRAY_PUSH(exchange->loose, order->items[i]);
    if (other != one &&
        !replace(exchange, one, first->laid.items, first->laid.count, first->manner))
        return false;
    return replace(exchange, other, decoder->laid, decoder->count, manner);
}

static void urge_loose(Exchange *exchange) {
    Search *search = exchange->search;
    Item item = exchange->loose.items[search_draw(search, exchange->loose.count)];
    double step = (search_area(search, item) + exchange->mean_area) / 2;
    exchange->worth[item_kind(item)] += search->urge * step / search->sheet_count;
}

static bool record(Exchange *exchange) {
    Search *search = exchange->search;
    for (int i = 0; i < search->sheet_count; i++) {
        const Load *sheet = &exchange->sheets[i];
        if (!exchange->is_changed[i]) continue;
        if (!load_assign(&search->sheets[i], sheet->laid.items, sheet->laid.count)) return false;
        search->sheets[i].manner = sheet->manner;
        exchange->is_changed[i] = false;
    }
    search->loose.laid.count = 0;
    for (int i = 0; i < exchange->loose.count; i++)
        ARRAY_PUSH(search->loose.laid, (Laid){.item = exchange->loose.items[i]});
    decoder_spend(&search->decoder, search->sheet_count + exchange->loose.count);
    return true;
}

static bool begin(Exchange *exchange) {
    Search *search = exchange->search;
    for (int i = 0; i < search->sheet_count; i++) {
        const Load *sheet = &search->sheets[i];
        exchange->sheets[i] = (Load){{sheet->room[0], sheet->room[1]}, .manner = sheet->manner};
        if (!load_assign(&exchange->sheets[i], sheet->laid.items, sheet->laid.count)) return false;
    }
    for (int i = 0; i < search->loose.laid.count; i++)
        ARRAY_PUSH(exchange->loose, search->loose.laid.items[i].item);
    for (int kind = 0; kind < search->kind_count; kind++) {
        exchange->worth[kind] = search->decoder.kinds[kind].area;
        exchange->mean_area += exchange->worth[kind] / search->kind_count;
    }
    return true;
}

static bool run(Exchange *exchange) {
    Search *search = exchange->search;
    double least = 0;
    while (exchange->loose.count > 0 && search_goes_on(search)) {
        urge_loose(exchange);
        int one = search_draw(search, search->sheet_count), other = one;
        if (search_happens(search, OF_TWO)) other = search_draw(search, search->sheet_count);
        if (!attempt(exchange, one, other)) return false;
        if (exchange->loose_area < least || exchange->loose.count == 0) {
            least = exchange->loose_area;
            if (!record(exchange)) return false;
        }
    }
    return true;
}

bool search_exchanges(Search *search, double heat) {
    int most = search->item_count + 1;
    Exchange exchange = {.search = search,
                         .loose = {calloc((size_t)most, sizeof(Item)), 0, most},
                         .order = {calloc((size_t)most, sizeof(Item)), 0, most},
                         .sheets = calloc((size_t)search->sheet_count, sizeof(Load)),
                         .worth = calloc((size_t)search->kind_count, sizeof(double)),
                         .is_changed = calloc((size_t)search->sheet_count, sizeof(bool)),
                         .heat = heat};
    bool has_memory = exchange.sheets && exchange.worth && exchange.is_changed &&
                      exchange.order.items && exchange.loose.items && begin(&exchange) &&
                      run(&exchange);
    for (int i = 0; exchange.sheets && i < search->sheet_count; i++)
        free(exchange.sheets[i].laid.items);
    free(exchange.sheets);
    free(exchange.worth);
    free(exchange.is_changed);
    free(exchange.order.items);
    free(exchange.loose.items);
    free(exchange.first.laid.items);
    return has_memory;
}
