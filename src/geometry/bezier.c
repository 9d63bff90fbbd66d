// Halves a curve by de Casteljau's algorithm until each part is flat.
#include "geometry/bezier.h"

enum { DEEPEST = 12 }; // halvings

// Positive if c is to the left of the line from a to b.
static double leftness(RealPoint a, RealPoint b, RealPoint c) {
    return (b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x);
}

// Whether it lies so near its start that any turn in it may be passed over.
static bool is_dot(const Bezier *curve, double tolerance) {
    for (int i = 1; i < curve->count; i++) {
        double x = curve->controls[i].x - curve->controls[0].x;
        double y = curve->controls[i].y - curve->controls[0].y;
        if (x * x + y * y > tolerance * tolerance) return false;
    }
    return true;
}

static bool is_flat(const Bezier *curve, double tolerance) {
    RealPoint a = curve->controls[0], b = curve->controls[curve->count - 1];
    double x = b.x - a.x, y = b.y - a.y, square = x * x + y * y;
    for (int i = 1; i < curve->count - 1; i++) {
        RealPoint c = curve->controls[i];
        double along = (c.x - a.x) * x + (c.y - a.y) * y, across = leftness(a, b, c);
        if (along < 0 || along > square) return false;
        if (across * across > tolerance * tolerance * square) return false;
        if (square == 0 && (c.x != a.x || c.y != a.y)) return false;
    }
    return true;
}

// Returns the first half, and leaves the second.
static Bezier split(Bezier *curve) {
    Bezier first = *curve;
    RealPoint *at = curve->controls;
    double *weights = curve->weights;
    for (int level = 1; level < curve->count; level++) {
        for (int i = 0; i < curve->count - level; i++) {
            double sum = weights[i] + weights[i + 1];
            at[i] = (RealPoint){(at[i].x * weights[i] + at[i + 1].x * weights[i + 1]) / sum,
                                (at[i].y * weights[i] + at[i + 1].y * weights[i + 1]) / sum};
            weights[i] = sum / 2;
        }
        first.controls[level] = at[0];
        first.weights[level] = weights[0];
    }
    return first;
}

// The hull's side is gathered at the front of the controls.
static void add_hull_side(Bezier *curve, const Flattening *flattening) {
    RealPoint *at = curve->controls;
    int last = 0;
    for (int i = 1; i < curve->count; i++) {
        while (last > 0 && flattening->side * leftness(at[last - 1], at[i], at[last]) <= 0) last--;
        at[++last] = at[i];
    }
    for (int i = 1; i <= last; i++) flattening->add_corner(flattening->context, at[i]);
}

static void flatten(Bezier *curve, const Flattening *flattening, int depth) {
    while (depth < DEEPEST && !is_flat(curve, flattening->tolerance)) {
        if (flattening->side == 0 && is_dot(curve, flattening->tolerance)) break;
        Bezier first = split(curve);
        flatten(&first, flattening, ++depth);
    }
    add_hull_side(curve, flattening);
}

void bezier_flatten(Bezier *curve, const Flattening *flattening) {
    flatten(curve, flattening, 0);
}
