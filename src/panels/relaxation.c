// Keeps the pool of patterns, and writes it out as a linear program.
#include "panels/relaxation.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { COLUMNS_PER_ROW = 3, SPARE_COLUMNS = 100 };

// The cost of leaving out a sheet's area of pieces, in the dearest sheets.
static const double SHORTAGE = 100;

static const double RECENCY = 0.1; // the weight of the last price in the usual one

static int count_rows(const Relaxation *relaxation) {
    return relaxation->piece_rows + relaxation->packing.stock_count;
}

Status relaxation_init(Relaxation *relaxation) {
    const Packing *packing = &relaxation->packing;
    size_t most_rows = (size_t)packing->kinds + (size_t)packing->stock_count;
    relaxation->rows = calloc(most_rows, sizeof(Row));
    relaxation->counts = calloc(most_rows, sizeof(int32_t));
    relaxation->row_of = calloc(most_rows, sizeof(int32_t));
    if (!relaxation->rows || !relaxation->counts || !relaxation->row_of)
        return STATUS_OUT_OF_MEMORY;
    for (int i = 0; i < packing->kinds; i++) {
        int32_t twin = packing->pieces[i].twin;
        relaxation->row_of[i] = twin < i ? relaxation->row_of[twin] : relaxation->piece_rows++;
        packing->pieces[i].profit = 0;
    }
    for (int i = 0; i < count_rows(relaxation); i++) relaxation->rows[i].is_basic = true;
    int64_t dearest = 1;
    for (int i = 0; i < packing->stock_count; i++) {
        if (packing->stock[i].cost > dearest) dearest = packing->stock[i].cost;
    }
    relaxation->cost_unit = (double)dearest / PRICE_OF_DEAREST;
    relaxation->has_shrunk = true;
    return STATUS_OK;
}

Status relaxation_copy(Relaxation *copy, const Relaxation *source) {
    const Packing *from = &source->packing;
    Packing *to = &copy->packing;
    *to = (Packing){.kinds = from->kinds, .stock_count = from->stock_count};
    to->pieces = malloc((size_t)from->kinds * sizeof(Piece));
    to->stock = malloc((size_t)from->stock_count * sizeof(Stock));
    if (!to->pieces || !to->stock) return STATUS_OUT_OF_MEMORY;
    to->rules = (PanelRules){to->pieces, to->stock, from->rules.narrowest};
    memcpy(to->pieces, from->pieces, (size_t)from->kinds * sizeof(Piece));
    memcpy(to->stock, from->stock, (size_t)from->stock_count * sizeof(Stock));
    if (relaxation_init(copy) != STATUS_OK || !ARRAY_RESERVE(copy->columns, source->columns.count))
        return STATUS_OUT_OF_MEMORY;
    for (int i = 0; i < from->kinds; i++) to->pieces[i].profit = from->pieces[i].profit;
    memcpy(copy->rows, source->rows, (size_t)count_rows(source) * sizeof(Row));
    copy->cost = source->cost;
    copy->has_shrunk = source->has_shrunk;
    for (int i = 0; i < source->columns.count; i++) {
        Column column = source->columns.items[i];
        column.panel = (Panel){0};
        if (!panel_assign(&column.panel, &source->columns.items[i].panel))
            return STATUS_OUT_OF_MEMORY;
        ARRAY_PUSH(copy->columns, column);
    }
    return STATUS_OK;
}

void relaxation_destroy(Relaxation *relaxation) {
    for (int i = 0; i < relaxation->columns.count; i++)
        panel_destroy(&relaxation->columns.items[i].panel);
    free(relaxation->columns.items);
    free(relaxation->rows);
    free(relaxation->row_of);
    free(relaxation->counts);
    packing_destroy(&relaxation->packing);
    *relaxation = (Relaxation){0};
}

// Not hash_mix alone: twice its value for a small number is often its value for twice the number.
static uint64_t key_of(int row) {
    Random random = {(uint64_t)row};
    return hash_mix(random_next(&random));
}

Status relaxation_add(Relaxation *relaxation, const Panel *panel) {
    if (panel->used == 0) return STATUS_OK;
    Column column = {.key = key_of(relaxation->piece_rows + panel->stock)};
    for (int i = 0; i < panel->pattern.count; i++) {
        int32_t piece = panel->pattern.items[i].token;
        if (piece >= 0) column.key += key_of(relaxation->row_of[piece]);
    }
    for (int i = relaxation->columns.count - 1; i >= 0; i--) {
        if (relaxation->columns.items[i].key == column.key) return STATUS_OK;
    }
    if (!ARRAY_RESERVE(relaxation->columns, relaxation->columns.count + 1) ||
        !panel_assign(&column.panel, panel))
        return STATUS_OUT_OF_MEMORY;
    ARRAY_PUSH(relaxation->columns, column);
    return STATUS_OK;
}

static void count_pieces(Relaxation *relaxation, const Panel *panel, int32_t each) {
    for (int i = 0; i < panel->pattern.count; i++) {
        int32_t piece = panel->pattern.items[i].token;
        if (piece >= 0) relaxation->counts[relaxation->row_of[piece]] += each;
    }
}

void relaxation_trim(Relaxation *relaxation, Panel *panel) {
    Packing *packing = &relaxation->packing;
    count_pieces(relaxation, panel, +1);
    for (int i = panel->pattern.count - 1; i >= 0; i--) {
        int32_t piece = i < panel->pattern.count ? panel->pattern.items[i].token : NO_PIECE;
        if (piece < 0) continue;
        int32_t *count = &relaxation->counts[relaxation->row_of[piece]];
        if (*count <= *loose_copies(packing->pieces, piece)) continue;
        --*count;
        panel_remove(panel, &packing->rules, i);
    }
    count_pieces(relaxation, panel, -1);
}

int32_t relaxation_take(Relaxation *relaxation, const Panel *panel, int32_t most) {
    Packing *packing = &relaxation->packing;
    int32_t copies = panel->used > 0 ? packing->stock[panel->stock].left : 0;
    if (most < copies) copies = most;
    const Node *nodes = panel->pattern.items;
    count_pieces(relaxation, panel, +1);
    for (int i = 0; i < panel->pattern.count; i++) {
        if (nodes[i].token < 0) continue;
        int32_t enough = *loose_copies(packing->pieces, nodes[i].token) /
                         relaxation->counts[relaxation->row_of[nodes[i].token]];
        if (enough < copies) copies = enough;
    }
    count_pieces(relaxation, panel, -1);
    for (int i = 0; i < panel->pattern.count; i++) {
        if (nodes[i].token >= 0) *loose_copies(packing->pieces, nodes[i].token) -= copies;
    }
    packing->stock[panel->stock].left -= copies;
    relaxation->has_shrunk = true;
    return copies;
}

// The program's columns are those for shortage, one to a piece's row, and then the patterns.
typedef struct Program {
    int *starts, *entry_rows;
    double *entries, *costs, *limits, *amounts, *duals;
    IsBasic *basis;
    int columns, count;
} Program;

static void add_entry(Program *program, int row, double entry) {
    program->entry_rows[program->count] = row;
    program->entries[program->count++] = entry;
}

static void end_column(Program *program, double cost, IsBasic is_basic) {
    program->costs[program->columns] = cost;
    program->basis[program->columns++] = is_basic;
    program->starts[program->columns] = program->count;
}

static void write_shortage(const Relaxation *relaxation, Program *program) {
    const Packing *packing = &relaxation->packing;
    double largest = 1;
    for (int i = 0; i < packing->stock_count; i++) {
        largest = fmax(largest, (double)size_area(packing->stock[i].size));
        program->limits[relaxation->piece_rows + i] = -packing->stock[i].left;
    }
    for (int i = 0; i < packing->kinds; i++) {
        Piece piece = packing->pieces[i];
        if (piece.twin < i) continue;
        int row = relaxation->row_of[i];
        program->limits[row] = piece.quantity;
        add_entry(program, row, 1);
        end_column(program, SHORTAGE * fmin(1, (double)size_area(piece.size) / largest),
                   relaxation->rows[row].is_short);
    }
}

// A pattern counts with no more copies of a piece than are loose.
static void write_pattern(Relaxation *relaxation, Program *program, const Column *column) {
    const Panel *panel = &column->panel;
    count_pieces(relaxation, panel, +1);
    for (int i = 0; i < panel->pattern.count; i++) {
        if (panel->pattern.items[i].token < 0) continue;
        int row = relaxation->row_of[panel->pattern.items[i].token];
        double copies = fmin(relaxation->counts[row], program->limits[row]);
        if (copies > 0) add_entry(program, row, copies);
        relaxation->counts[row] = 0;
    }
    add_entry(program, relaxation->piece_rows + panel->stock, -1);
    double cost = (double)relaxation->packing.stock[panel->stock].cost / relaxation->cost_unit;
    end_column(program, cost / PRICE_OF_DEAREST, column->is_basic);
}

static void start_usual_prices(Relaxation *relaxation) {
    const Packing *packing = &relaxation->packing;
    double area = 1, worth = 0;
    for (int i = 0; i < packing->kinds; i++) {
        Piece piece = packing->pieces[i];
        if (piece.twin < i) continue;
        area += (double)piece.quantity * (double)size_area(piece.size);
        worth += (double)piece.quantity * (double)piece.profit;
    }
    for (int i = 0; i < packing->kinds; i++) {
        double price = worth / area * (double)size_area(packing->pieces[i].size);
        relaxation->rows[relaxation->row_of[i]].usual_price =
            fmin(price, SHORTAGE * PRICE_OF_DEAREST);
    }
}

static void read_solution(Relaxation *relaxation, const Program *program) {
    for (int i = 0; i < count_rows(relaxation); i++) {
        Row *row = &relaxation->rows[i];
        row->is_basic = program->basis[program->columns + i];
        row->is_short = i < relaxation->piece_rows && program->basis[i];
        double dual = fmin(fmax(program->duals[i], 0), SHORTAGE);
        if (row->is_basic || (i < relaxation->piece_rows && program->limits[i] == 0)) dual = 0;
        row->price = (int64_t)(dual * PRICE_OF_DEAREST);
        row->usual_price += RECENCY * ((double)row->price - row->usual_price);
    }
    for (int i = 0; i < relaxation->packing.kinds; i++)
        relaxation->packing.pieces[i].profit = relaxation->rows[relaxation->row_of[i]].price;
    if (relaxation->cost == 0) start_usual_prices(relaxation);
    double cost = 0;
    for (int i = 0; i < program->columns; i++) {
        cost += program->amounts[i] * program->costs[i];
        if (i < relaxation->piece_rows) continue;
        Column *column = &relaxation->columns.items[i - relaxation->piece_rows];
        column->amount = program->amounts[i];
        column->is_basic = program->basis[i];
        column->loss = program->costs[i];
        for (int at = program->starts[i]; at < program->starts[i + 1]; at++)
            column->loss -= program->entries[at] * program->duals[program->entry_rows[at]];
    }
    relaxation->cost = cost * PRICE_OF_DEAREST * relaxation->cost_unit;
    relaxation->has_shrunk = false;
}

static int compare_columns(const void *first, const void *second) {
    const Column *a = first, *b = second;
    if (a->is_basic != b->is_basic) return a->is_basic ? -1 : 1;
    if (a->loss != b->loss) return a->loss < b->loss ? -1 : 1;
    return (a->key > b->key) - (a->key < b->key);
}

static void forget_worst(Relaxation *relaxation, const Program *program) {
    int most = SPARE_COLUMNS + relaxation->packing.stock_count;
    for (int i = 0; i < relaxation->piece_rows; i++) {
        if (program->limits[i] > 0) most += COLUMNS_PER_ROW;
    }
    if (relaxation->columns.count <= most) return;
    Column *columns = relaxation->columns.items;
    qsort(columns, (size_t)relaxation->columns.count, sizeof *columns, compare_columns);
    while (relaxation->columns.count > most && !columns[relaxation->columns.count - 1].is_basic)
        panel_destroy(&columns[--relaxation->columns.count].panel);
}

static Status solve(Relaxation *relaxation, Program *program, double deadline, bool *is_solved) {
    int rows = count_rows(relaxation);
    write_shortage(relaxation, program);
    for (int i = 0; i < relaxation->columns.count; i++)
        write_pattern(relaxation, program, &relaxation->columns.items[i]);
    for (int i = 0; i < rows; i++)
        program->basis[program->columns + i] = relaxation->rows[i].is_basic;
    Linear linear = {
        rows,           program->columns, program->starts, program->entry_rows, program->entries,
        program->costs, program->limits,  program->basis,  program->amounts,    program->duals};
    Status status = linear_solve(&linear, relaxation->has_shrunk, deadline, is_solved);
    if (!*is_solved) return status;
    read_solution(relaxation, program);
    forget_worst(relaxation, program);
    return status;
}

Status relaxation_solve(Relaxation *relaxation, double deadline, bool *is_solved) {
    size_t rows = (size_t)count_rows(relaxation), entries = rows;
    size_t columns = rows + (size_t)relaxation->columns.count;
    for (int i = 0; i < relaxation->columns.count; i++)
        entries += (size_t)relaxation->columns.items[i].panel.pattern.count / 2 + 2;
    Program program = {
        .starts = calloc(columns + 1, sizeof(int)),
        .entry_rows = calloc(entries, sizeof(int)),
        .entries = calloc(entries + 2 * columns + 2 * rows, sizeof(double)),
        .basis = calloc(columns + rows, sizeof(IsBasic)),
    };
    Status status = STATUS_OUT_OF_MEMORY;
    *is_solved = false;
    if (program.starts && program.entry_rows && program.entries && program.basis) {
        program.costs = program.entries + entries;
        program.amounts = program.costs + columns;
        program.limits = program.amounts + columns;
        program.duals = program.limits + rows;
        status = solve(relaxation, &program, deadline, is_solved);
    }
    free(program.starts);
    free(program.entry_rows);
    free(program.entries);
    free(program.basis);
    return status;
}
