#include "geometry/path_data.h"

#include <math.h>
#include <string.h>

enum { MOST_ARGUMENTS = 7, MOST_EXPONENT = 10000, EXACT_POWERS = 23 };

static const double SAME_POINT = 1e-9; // relative to its coordinates

typedef struct Pen {
    const PathSink *sink;
    RealPoint at, start;
    RealPoint control; // the last one, which S and T mirror
    int last_count;    // of the last curve's control points, or 0
    bool has_drawn;    // since the subpath's start
} Pen;

static bool is_digit(char letter) {
    return letter >= '0' && letter <= '9';
}

static const char *skip_space(const char *text) {
    while (*text == ' ' || (*text >= '\t' && *text <= '\r')) text++;
    return text;
}

static const char *skip_separator(const char *text) {
    text = skip_space(text);
    return *text == ',' ? skip_space(text + 1) : text;
}

static const char *read_exponent(const char *text, int *exponent) {
    if (*text != 'e' && *text != 'E') return text;
    const char *digit = text + 1 + (text[1] == '-' || text[1] == '+');
    if (!is_digit(*digit)) return text;
    int power = 0;
    for (; is_digit(*digit); digit++) {
        if (power < MOST_EXPONENT) power = 10 * power + (*digit - '0');
    }
    *exponent += text[1] == '-' ? -power : power;
    return digit;
}

// Not strtod, which follows the locale and takes "0x1" and "inf". NULL if there is no number.
static const char *read_number(const char *text, double *number) {
    static const double powers[EXACT_POWERS] = {1e0,  1e1,  1e2,  1e3,  1e4,  1e5,  1e6,  1e7,
                                                1e8,  1e9,  1e10, 1e11, 1e12, 1e13, 1e14, 1e15,
                                                1e16, 1e17, 1e18, 1e19, 1e20, 1e21, 1e22};
    double sign = *text == '-' ? -1 : 1, digits = 0;
    int exponent = 0;
    text += *text == '-' || *text == '+';
    if (!is_digit(text[*text == '.'])) return NULL;
    for (; is_digit(*text); text++) digits = 10 * digits + (*text - '0');
    if (*text == '.') {
        for (text++; is_digit(*text); text++) {
            if (digits > 1e18 || exponent < -MOST_EXPONENT) continue;
            digits = 10 * digits + (*text - '0');
            exponent--;
        }
    }
    text = read_exponent(text, &exponent);
    bool is_exact = exponent <= 0 && -exponent < EXACT_POWERS;
    *number = sign * (is_exact ? digits / powers[-exponent] : digits * pow(10, exponent));
    return isfinite(*number) ? text : NULL;
}

static const char *read_arguments(const char *text, char command, int count, double *numbers) {
    for (int i = 0; i < count; i++) {
        bool is_flag = command == 'A' && (i == 3 || i == 4);
        if (is_flag && *text != '0' && *text != '1') return NULL;
        if (is_flag) {
            numbers[i] = *text++ - '0';
        } else {
            text = read_number(text, &numbers[i]);
        }
        if (!text) return NULL;
        text = skip_separator(text);
    }
    return text;
}

static bool is_same(RealPoint a, RealPoint b) {
    return a.x == b.x && a.y == b.y;
}

// The numbers are the radii, the ellipse's angle, and the flags for large and for sweep.
// Radii that are too small are scaled up.
static PathSegment arc_between(RealPoint from, RealPoint to, const double *numbers) {
    double rx = fabs(numbers[0]), ry = fabs(numbers[1]), angle = numbers[2] * M_PI / 180;
    PathSegment line = {2, {from, to}, 0};
    if (rx == 0 || ry == 0 || is_same(from, to)) return line;
    double c = cos(angle), s = sin(angle), dx = (from.x - to.x) / 2, dy = (from.y - to.y) / 2;
    double x = (c * dx + s * dy) / rx, y = (c * dy - s * dx) / ry; // on a unit circle
    double reach = hypot(x, y), growth = fmax(1, reach);
    bool is_large = numbers[3] != 0, is_positive = numbers[4] != 0;
    if (reach < SAME_POINT && !is_large) return line;
    rx *= growth, ry *= growth, x /= growth, y /= growth, reach = fmin(1, reach);
    double offset = sqrt(1 - reach * reach) / reach * (is_large != is_positive ? 1 : -1);
    double cx = offset * y, cy = -offset * x, turn = is_positive ? 1 : -1;
    RealPoint centre = {c * rx * cx - s * ry * cy + (from.x + to.x) / 2,
                        s * rx * cx + c * ry * cy + (from.y + to.y) / 2};
    double qx = -turn * (y - cy) * rx, qy = turn * (x - cx) * ry, lesser = 2 * asin(reach);
    RealPoint quarter = {centre.x + c * qx - s * qy, centre.y + s * qx + c * qy};
    return (PathSegment){3, {centre, from, quarter}, is_large ? 2 * M_PI - lesser : lesser};
}

static bool draw(Pen *pen, const PathSegment *segment, RealPoint to) {
    bool has_length = false;
    for (int i = 0; i < segment->count; i++) has_length |= !is_same(segment->points[i], pen->at);
    pen->at = to;
    pen->has_drawn = true;
    return !has_length || pen->sink->add_segment(pen->sink->context, segment);
}

static void end_subpath(Pen *pen, bool is_closed, RealPoint next) {
    if (pen->has_drawn) pen->sink->end_subpath(pen->sink->context, pen->start, is_closed);
    *pen = (Pen){.sink = pen->sink, .at = next, .start = next};
}

static bool close_subpath(Pen *pen, bool follows_move) {
    RealPoint at = pen->at, start = pen->start;
    double gap = fabs(at.x - start.x) + fabs(at.y - start.y);
    bool is_there = gap <= SAME_POINT * (1 + fabs(at.x) + fabs(at.y));
    if (!is_there && !draw(pen, &(PathSegment){2, {at, start}, 0}, start)) return false;
    pen->has_drawn |= follows_move;
    end_subpath(pen, true, start);
    return true;
}

static bool step(Pen *pen, char command, bool is_relative, int count, const double *numbers) {
    RealPoint at = pen->at, origin = is_relative ? at : (RealPoint){0, 0};
    PathSegment segment = {.count = 1, .points = {at}};
    if (command == 'S' || command == 'T') {
        RealPoint mirrored = pen->last_count == (command == 'S' ? 4 : 3) ? pen->control : at;
        segment.points[segment.count++] = (RealPoint){2 * at.x - mirrored.x, 2 * at.y - mirrored.y};
    }
    if (command == 'H') segment.points[segment.count++] = (RealPoint){origin.x + numbers[0], at.y};
    if (command == 'V') segment.points[segment.count++] = (RealPoint){at.x, origin.y + numbers[0]};
    for (int i = command == 'A' ? 5 : 0; i + 1 < count; i += 2) {
        segment.points[segment.count++] =
            (RealPoint){origin.x + numbers[i], origin.y + numbers[i + 1]};
    }
    RealPoint to = segment.points[segment.count - 1];
    if (command == 'M') {
        end_subpath(pen, false, to);
        return true;
    }
    pen->control = segment.points[segment.count - 2];
    pen->last_count = segment.count;
    if (command == 'A') segment = arc_between(at, to, numbers);
    return draw(pen, &segment, to);
}

// Draws with each set of arguments that follows a command. NULL if there is none.
static const char *repeat(Pen *pen, char command, bool is_relative, const char *text) {
    static const char commands[] = "MLHVCSQTA";
    static const int counts[] = {2, 2, 1, 1, 6, 4, 4, 2, 7};
    const char *known = strchr(commands, command), *end = NULL;
    if (!known) return NULL;
    int count = counts[known - commands];
    double numbers[MOST_ARGUMENTS] = {0};
    while ((text = read_arguments(text, command, count, numbers))) {
        if (!step(pen, command, is_relative, count, numbers)) return NULL;
        if (command == 'M') command = 'L';
        end = text;
    }
    return end;
}

const char *path_data_read(const char *data, const PathSink *sink) {
    Pen pen = {.sink = sink};
    const char *text = skip_space(data);
    if (*text != 'M' && *text != 'm') return text;
    for (char previous = 0; *text;) {
        bool is_relative = *text >= 'a' && *text <= 'z';
        char command = (char)(is_relative ? *text - 'a' + 'A' : *text);
        const char *next = skip_separator(text + 1);
        if (command != 'Z') {
            next = repeat(&pen, command, is_relative, next);
        } else if (!close_subpath(&pen, previous == 'M')) {
            next = NULL;
        }
        if (!next) return text;
        text = next;
        previous = command;
    }
    end_subpath(&pen, false, pen.at);
    return text;
}
