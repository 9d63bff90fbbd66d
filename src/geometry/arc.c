#include "geometry/arc.h"

#include <math.h>

enum { MOST_PER_QUARTER = 4096 };

static RealPoint point_on(const Arc *arc, double angle, double reach) {
    RealPoint c = arc->centre;
    double along = cos(angle) * reach, across = sin(angle) * reach;
    return (RealPoint){c.x + (arc->start.x - c.x) * along + (arc->quarter.x - c.x) * across,
                       c.y + (arc->start.y - c.y) * along + (arc->quarter.y - c.y) * across};
}

static double longer_radius(RealPoint u, RealPoint v) {
    double uu = u.x * u.x + u.y * u.y, vv = v.x * v.x + v.y * v.y, uv = u.x * v.x + u.y * v.y;
    return sqrt((uu + vv + hypot(uu - vv, 2 * uv)) / 2);
}

void arc_flatten(const Arc *arc, const Flattening *flattening) {
    RealPoint u = {arc->start.x - arc->centre.x, arc->start.y - arc->centre.y};
    RealPoint v = {arc->quarter.x - arc->centre.x, arc->quarter.y - arc->centre.y};
    double radius = longer_radius(u, v);
    double widest = 2 * acos(radius / (radius + flattening->tolerance));
    double per_quarter = fmin(MOST_PER_QUARTER, ceil(M_PI_2 / fmax(widest, 1e-9)));
    double steps = ceil(arc->sweep / M_PI_2 * fmax(1, per_quarter) - 1e-9);
    int count = (int)fmax(1, fmin(steps, 5 * MOST_PER_QUARTER));
    double step = arc->sweep / count;
    int outer_side = u.x * v.y - u.y * v.x < 0 ? 1 : -1;
    if (flattening->side == outer_side) {
        for (int i = 1; i <= count; i++) {
            RealPoint corner = point_on(arc, (i - 0.5) * step, 1 / cos(step / 2));
            flattening->add_corner(flattening->context, corner);
        }
    } else {
        for (int i = 1; i < count; i++) {
            flattening->add_corner(flattening->context, point_on(arc, i * step, 1));
        }
    }
    flattening->add_corner(flattening->context, point_on(arc, arc->sweep, 1));
}
