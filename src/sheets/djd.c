// The selector of Djang and Finch: fill part of the sheet, then add the group of pieces that
// leaves the least free, to within a twentieth of the sheet.
//
// Groups are listed by area alone, largest pieces first, and only one with the right area meets any
// geometry: then its pieces are placed one by one. Each trial is remembered in a tree of
// prefixes. A piece that fails after some prefix is taken to fail after each longer one, so most
// groups are refused for a pair in them.
#include <stdlib.h>

#include "sheets/sheets.h"

enum { WASTE_STEPS = 20 };

// A larger group is tried largest piece first only: its other orders cost far more than they gain.
enum { LARGEST_PERMUTED = 4 };

// With hundreds of pieces there are too many groups to list: this many steps go to each allowance
// of waste and size of group. Single pieces are always all tried.
enum { MOST_STEPS = 200000 };

enum { ROOT = 0, UNTRIED = 0, FAILED = -1 }; // an outcome is otherwise the index of a Prefix

// Some candidates, placed in turn.
typedef struct Prefix {
    int parent, candidate; // the last of them
    Position position;
    int outcomes; // where its row of outcomes starts, one for each candidate; 0 until one is tried
} Prefix;

typedef struct Candidate {
    int kind;
    double area, area_before; // its own, and that of all earlier candidates
} Candidate;

typedef struct Search {
    Sheets *sheets;
    int sheet, base; // `base` pieces were on the sheet before
    Placement placement;
    Status status;

    ARRAY(Candidate) candidates; // the remaining copies, largest first; then one more, for its sum
    ARRAY(Prefix) prefixes;
    ARRAY(int32_t) outcomes;

    int size;           // of the group sought
    double least, most; // its area
    int steps_left;
    int chosen[DJD_LARGEST_GROUP];
} Search;

static int known_outcome(const Search *search, int prefix, int candidate) {
    int row = prefix == FAILED ? 0 : search->prefixes.items[prefix].outcomes;
    return row > 0 ? search->outcomes.items[row + candidate] : UNTRIED;
}

// Puts a prefix's pieces on the sheet: on trial, or for good.
static void stand(Search *search, int index, bool for_good) {
    Sheet *sheet = &search->sheets->all.items[search->sheet];
    if (index == ROOT) {
        sheet_show(sheet, search->base);
        return;
    }
    Prefix prefix = search->prefixes.items[index];
    int kind = search->candidates.items[prefix.candidate].kind;
    stand(search, prefix.parent, for_good);
    if (search->status != STATUS_OK) return;
    if (for_good) {
        search->status = sheets_place(search->sheets, kind, search->sheet, prefix.position);
    } else if (!sheet_push(sheet, search->sheets->job, kind, prefix.position)) {
        search->status = STATUS_OUT_OF_MEMORY;
    }
}

static int try_after(Search *search, int prefix, int candidate) {
    Position position;
    bool found = false;
    stand(search, prefix, false);
    if (search->status != STATUS_OK) return FAILED;
    search->status = sheets_find(search->sheets, search->candidates.items[candidate].kind,
                                 search->sheet, search->placement, &position, &found);
    if (!found || search->status != STATUS_OK) return FAILED;
    ARRAY_PUSH(search->prefixes, (Prefix){prefix, candidate, position, 0});
    return search->prefixes.count - 1;
}

// The prefix that a candidate makes of another, or FAILED.
static int outcome(Search *search, int prefix, int candidate) {
    int known = known_outcome(search, prefix, candidate), count = search->candidates.count;
    if (known != UNTRIED) return known;
    bool viable = prefix == ROOT ||
                  outcome(search, search->prefixes.items[prefix].parent, candidate) != FAILED;
    if (!ARRAY_RESERVE(search->prefixes, search->prefixes.count + 1) ||
        !ARRAY_RESERVE(search->outcomes, search->outcomes.count + count)) {
        search->status = STATUS_OUT_OF_MEMORY;
        return FAILED;
    }
    if (search->prefixes.items[prefix].outcomes == 0) {
        search->prefixes.items[prefix].outcomes = search->outcomes.count;
        for (int i = 0; i < count; i++) ARRAY_PUSH(search->outcomes, UNTRIED);
    }
    int result = viable ? try_after(search, prefix, candidate) : FAILED;
    return search->outcomes.items[search->prefixes.items[prefix].outcomes + candidate] = result;
}

static bool clash(Search *search, int a, int b) {
    int first = outcome(search, ROOT, a), second = outcome(search, ROOT, b);
    return first == FAILED || second == FAILED ||
           (outcome(search, first, b) == FAILED && outcome(search, second, a) == FAILED);
}

static bool known_to_clash(const Search *search, int a, int b) {
    int first = known_outcome(search, ROOT, a), second = known_outcome(search, ROOT, b);
    if (first == FAILED || second == FAILED) return true;
    return first != UNTRIED && second != UNTRIED && known_outcome(search, first, b) == FAILED &&
           known_outcome(search, second, a) == FAILED;
}

// Places the `waiting` members of the chosen group after a prefix, in the first order that works.
static int arrange(Search *search, int prefix, unsigned waiting) {
    if (waiting == 0) return prefix;
    for (int i = 0; i < search->size; i++) {
        if (!(waiting >> i & 1)) continue;
        int longer = outcome(search, prefix, search->chosen[i]);
        int whole = longer == FAILED ? FAILED : arrange(search, longer, waiting & ~(1U << i));
        if (whole != FAILED || search->size > LARGEST_PERMUTED) return whole;
    }
    return FAILED;
}

static int lay_out(Search *search) {
    for (int later = 1; later < search->size; later++) {
        for (int i = 0; i < later; i++) {
            if (clash(search, search->chosen[i], search->chosen[later])) return FAILED;
        }
    }
    return arrange(search, ROOT, (1U << search->size) - 1);
}

// The first candidate from `first` on that is no larger than `area`.
static int first_within(const Search *search, int first, double area) {
    for (int end = search->candidates.count; first < end;) {
        int middle = (first + end) / 2;
        if (search->candidates.items[middle].area > area) {
            first = middle + 1;
        } else {
            end = middle;
        }
    }
    return first;
}

// Whether the first `count` chosen and a candidate are already known not to go together.
static bool is_hopeless(const Search *search, int count, int candidate) {
    for (int i = 0; i < count; i++) {
        if (known_to_clash(search, search->chosen[i], candidate)) return true;
    }
    return known_outcome(search, ROOT, candidate) == FAILED;
}

// Chooses the group's members from `place` on. Returns the whole group's prefix, or FAILED.
static int extend(Search *search, int place, int first, double area) {
    if (place == search->size) return lay_out(search);
    const Candidate *all = search->candidates.items;
    int wanted = search->size - place, count = search->candidates.count;
    if (first + wanted > count) return FAILED;
    double smallest_rest = all[count].area_before - all[count - wanted + 1].area_before;
    for (int i = first_within(search, first, search->most - area - smallest_rest);
         i + wanted <= count; i++) {
        if (area + (all[i + wanted].area_before - all[i].area_before) < search->least) break;
        if (search->status != STATUS_OK || --search->steps_left < 0) break;
        if ((i > first && all[i].kind == all[i - 1].kind) || is_hopeless(search, place, i))
            continue;
        search->chosen[place] = i;
        int whole = extend(search, place + 1, i + 1, area + all[i].area);
        if (whole != FAILED) return whole;
        if (place > 0 && is_hopeless(search, place - 1, search->chosen[place - 1])) break;
    }
    return FAILED;
}

static bool list_candidates(Search *search, int largest_group) {
    const SheetsJob *job = search->sheets->job;
    if (!ARRAY_RESERVE(search->candidates, job->kind_count * largest_group + 1) ||
        !ARRAY_RESERVE(search->prefixes, 1) || !ARRAY_RESERVE(search->outcomes, 1)) {
        return false;
    }
    double sum = 0;
    for (int i = 0; i < job->kind_count; i++) {
        int kind = job->orders[SORT_LARGEST_FIRST][i];
        for (int copy = 0; copy < search->sheets->remaining[kind] && copy < largest_group; copy++) {
            ARRAY_PUSH(search->candidates, (Candidate){kind, job->kinds[kind].area, sum});
            sum += job->kinds[kind].area;
        }
    }
    search->candidates.items[search->candidates.count] = (Candidate){.area_before = sum};
    ARRAY_PUSH(search->prefixes, (Prefix){0});
    ARRAY_PUSH(search->outcomes, UNTRIED); // so that no row starts at 0
    return true;
}

static int find_group(Search *search, int largest_group) {
    double sheet = sheet_area(search->sheets->job);
    double free_area = sheets_free_area(search->sheets, search->sheet);
    double rounding = 1e-10 * sheet; // in a long sum of areas
    search->most = free_area + rounding;
    for (int step = 0; search->most > 0; step++) {
        search->least = free_area - step * sheet / WASTE_STEPS - rounding;
        for (search->size = 1; search->size <= largest_group; search->size++) {
            search->steps_left = search->size == 1 ? search->candidates.count : MOST_STEPS;
            int whole = extend(search, 0, 0, 0);
            if (whole != FAILED || search->status != STATUS_OK) return whole;
        }
        search->most = search->least; // the larger groups have been tried
    }
    return FAILED;
}

static Status add_group(Sheets *sheets, int sheet, Placement placement, int largest_group) {
    Search search = {.sheets = sheets, .sheet = sheet, .placement = placement};
    search.base = sheets->all.items[sheet].pieces.count;
    if (list_candidates(&search, largest_group)) {
        int whole = find_group(&search, largest_group);
        stand(&search, whole == FAILED ? ROOT : whole, true);
    } else {
        search.status = STATUS_OUT_OF_MEMORY;
    }
    free(search.candidates.items);
    free(search.prefixes.items);
    free(search.outcomes.items);
    return search.status;
}

static bool is_short_of(const Sheets *sheets, int sheet, double share) {
    double used = sheet_totals(&sheets->all.items[sheet]).area;
    return used == 0 || used * (1 / share) < sheet_area(sheets->job); // exact for a third
}

Status djd_fill(Sheets *sheets, int sheet, Placement placement, int largest_group,
                double first_fill) {
    const SheetsJob *job = sheets->job;
    for (int i = 0; i < job->kind_count; i++) {
        int kind = job->orders[SORT_LARGEST_FIRST][i];
        bool placed = true;
        while (placed && sheets->remaining[kind] > 0 && is_short_of(sheets, sheet, first_fill)) {
            Status status = sheets_try(sheets, kind, sheet, placement, &placed);
            if (status != STATUS_OK) return status;
        }
    }
    return add_group(sheets, sheet, placement, largest_group);
}
