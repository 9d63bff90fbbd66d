// Loads Clp, and hands it one program at a time.
#include "linear/linear.h"

#include <coin/Clp_C_Interface.h>
#include <dlfcn.h>
#include <stdlib.h>
#include <string.h>

#include "support/stop.h"

// clang-format off
#define CLP_FUNCTIONS(X)                                                                           \
    X(newModel) X(deleteModel) X(setLogLevel) X(scaling)                    X(loadProblem)         \
    X(copyinStatus) X(statusArray) X(setMaximumIterations) X(primal) X(dual) X(status)             \
    X(getColSolution) X(getRowPrice)
// clang-format on

#define DECLARE(name) __typeof__(Clp_##name) *(name);
static struct {
    CLP_FUNCTIONS(DECLARE)
    bool is_loaded;
} clp;

enum { CLP_OPTIMAL = 0, CLP_OUT_OF_ITERATIONS = 3 };
enum { CLP_BASIC = 1, CLP_AT_LOWER = 3, CLP_STATUS_BITS = 7 };
enum { PIVOTS_BETWEEN_CLOCKS = 500, MOST_PIVOTS_PER_ROW = 100 };

static bool find(void *library, const char *name, void *function) {
    void *address = dlsym(library, name);
    memcpy(function, (const void *)&address, sizeof address);
    return address != NULL;
}

const char *linear_load(void) {
    if (clp.is_loaded) return NULL;
    void *library = dlopen("libClp.so.1", RTLD_LAZY | RTLD_LOCAL);
    if (!library) library = dlopen("libClp.so", RTLD_LAZY | RTLD_LOCAL);
    if (!library) return "the library Clp is not installed";
    clp.is_loaded = true;
#define FIND(name) clp.is_loaded &= find(library, "Clp_" #name, (void *)&clp.name);
    CLP_FUNCTIONS(FIND)
    return clp.is_loaded ? NULL : "the library Clp lacks a function";
}

static bool run(Clp_Simplex *model, int rows, bool is_dual, double deadline) {
    clp.setMaximumIterations(model, PIVOTS_BETWEEN_CLOCKS);
    for (int left = MOST_PIVOTS_PER_ROW * rows; left > 0; left -= PIVOTS_BETWEEN_CLOCKS) {
        if (stop_reason() || clock_seconds() > deadline) return false;
        (is_dual ? clp.dual : clp.primal)(model, 0);
        if (clp.status(model) != CLP_OUT_OF_ITERATIONS) break;
    }
    return clp.status(model) == CLP_OPTIMAL;
}

Status linear_solve(const Linear *linear, bool is_dual, double deadline, bool *is_solved) {
    int count = linear->columns + linear->rows;
    unsigned char *statuses = malloc((size_t)count);
    if (!statuses) return STATUS_OUT_OF_MEMORY;
    for (int i = 0; i < count; i++) statuses[i] = linear->basis[i] ? CLP_BASIC : CLP_AT_LOWER;
    Clp_Simplex *model = clp.newModel();
    clp.setLogLevel(model, 0);
    clp.scaling(model, 0);
    clp.loadProblem(model, linear->columns, linear->rows, linear->starts, linear->entry_rows,
                    linear->entries, NULL, NULL, linear->costs, linear->limits, NULL);
    clp.copyinStatus(model, statuses);
    free(statuses);
    *is_solved = run(model, linear->rows, is_dual, deadline);
    if (*is_solved) {
        const unsigned char *ended = clp.statusArray(model);
        for (int i = 0; i < count; i++)
            linear->basis[i] = (ended[i] & CLP_STATUS_BITS) == CLP_BASIC;
        memcpy(linear->amounts, clp.getColSolution(model),
               (size_t)linear->columns * sizeof(double));
        memcpy(linear->duals, clp.getRowPrice(model), (size_t)linear->rows * sizeof(double));
    }
    clp.deleteModel(model);
    return stop_reason() ? STATUS_STOPPED : STATUS_OK;
}
