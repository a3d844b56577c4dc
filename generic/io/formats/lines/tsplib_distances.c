#include "io/formats/lines/tsplib_distances.h"

#include <math.h>

#include "io/text/weights.h"

typedef struct Metric {
    const char *name;
    int dimensions;
    double (*measure)(const double *one, const double *other);
} Metric;

/* Which entries each row lists. A triangle by columns is the other triangle by rows. */
typedef struct MatrixLayout {
    const char *names;
    bool lower, diagonal, upper;
} MatrixLayout;

static double nearest(double value) {
    return floor(value + 0.5);
}

static double squared_distance(const double *one, const double *other) {
    double x = one[0] - other[0], y = one[1] - other[1], z = one[2] - other[2];
    return x * x + y * y + z * z;
}

static double euclidean(const double *one, const double *other) {
    return nearest(sqrt(squared_distance(one, other)));
}

static double euclidean_up(const double *one, const double *other) {
    return ceil(sqrt(squared_distance(one, other)));
}

static double pseudo_euclidean(const double *one, const double *other) {
    return ceil(sqrt(squared_distance(one, other) / 10));
}

static double manhattan(const double *one, const double *other) {
    return nearest(fabs(one[0] - other[0]) + fabs(one[1] - other[1]) + fabs(one[2] - other[2]));
}

static double maximum(const double *one, const double *other) {
    return nearest(
        fmax(fabs(one[0] - other[0]), fmax(fabs(one[1] - other[1]), fabs(one[2] - other[2]))));
}

/* The digits after the point are minutes. The published optima rest on this value of pi. */
static double radians(double angle) {
    return 3.141592 * (trunc(angle) + 5 * (angle - trunc(angle)) / 3) / 180;
}

static double geographical(const double *one, const double *other) {
    const double earth_radius = 6378.388;
    double across = cos(radians(one[1]) - radians(other[1]));
    double cosine = ((1 + across) * cos(radians(one[0]) - radians(other[0])) -
                     (1 - across) * cos(radians(one[0]) + radians(other[0]))) /
                    2;
    return trunc(earth_radius * acos(fmax(-1, fmin(1, cosine))) + 1);
}

static const Metric METRICS[] = {
    {"EUC_2D", 2, euclidean},     {"EUC_3D", 3, euclidean},     {"MAN_2D", 2, manhattan},
    {"MAN_3D", 3, manhattan},     {"MAX_2D", 2, maximum},       {"MAX_3D", 3, maximum},
    {"CEIL_2D", 2, euclidean_up}, {"ATT", 2, pseudo_euclidean}, {"GEO", 2, geographical}};

static const MatrixLayout LAYOUTS[] = {{"FULL_MATRIX", true, true, true},
                                       {"UPPER_ROW LOWER_COL", false, false, true},
                                       {"LOWER_ROW UPPER_COL", true, false, false},
                                       {"UPPER_DIAG_ROW LOWER_DIAG_COL", false, true, true},
                                       {"LOWER_DIAG_ROW UPPER_DIAG_COL", true, true, false}};

void set_distance_type(Distances *distances, Span type) {
    if (distances->points)
        reader_fail(distances->nodes->reader, "EDGE_WEIGHT_TYPE is given twice");
    for (size_t i = 0; i < sizeof METRICS / sizeof *METRICS; i++)
        if (span_is(type, METRICS[i].name))
            distances->metric = &METRICS[i];
    if (!distances->metric && !span_is(type, "EXPLICIT"))
        reader_fail(distances->nodes->reader,
                    "EDGE_WEIGHT_TYPE \"%.*s\" is not read: it may be EXPLICIT, EUC_2D, EUC_3D, "
                    "MAN_2D, MAN_3D, MAX_2D, MAX_3D, CEIL_2D, ATT or GEO",
                    SHOWN(type));
}

void set_distance_layout(Distances *distances, Span layout) {
    if (distances->entries)
        reader_fail(distances->nodes->reader, "EDGE_WEIGHT_FORMAT is given twice");
    for (size_t i = 0; i < sizeof LAYOUTS / sizeof *LAYOUTS; i++)
        if (span_in(layout, LAYOUTS[i].names))
            distances->layout = &LAYOUTS[i];
    if (!distances->layout && !span_is(layout, "FUNCTION"))
        reader_fail(distances->nodes->reader,
                    "unknown EDGE_WEIGHT_FORMAT \"%.*s\": expected FULL_MATRIX, or a triangle such "
                    "as UPPER_ROW or LOWER_DIAG_COL",
                    SHOWN(layout));
}

/* So that no memory is taken for what a header only promises. */
static void require_bytes(Reader *reader, int64_t count, const char *what) {
    if (count > (int64_t)reader->rest.length)
        reader_fail(reader, "the file is cut short: DIMENSION calls for %lld %s", (long long)count,
                    what);
}

static void read_point(Distances *distances, Span line) {
    Reader *reader = distances->nodes->reader;
    Point *point = &distances->points[numbered_node(distances->nodes, take_word(&line))];
    if (point->is_given)
        reader_fail(reader, "this node has coordinates already");
    point->is_given = true;
    int dimensions = distances->metric->dimensions;
    if (count_words(line) != dimensions)
        reader_fail(reader, "%s calls for %d coordinates", distances->metric->name, dimensions);
    for (int i = 0; i < dimensions; i++) {
        Span word = take_word(&line);
        point->at[i] = decimal_to_double(decimal_parse(word, '.'));
        if (!decimal_exists(decimal_parse(word, '.')) || fabs(point->at[i]) > 1e100)
            reader_fail(reader, "expected a coordinate, but found \"%.*s\"", SHOWN(word));
    }
}

void read_points(Distances *distances) {
    Reader *reader = distances->nodes->reader;
    int count = distances->nodes->count;
    require_bytes(reader, count, "points");
    if (distances->points)
        reader_fail(reader, "there is a second NODE_COORD_SECTION");
    distances->points = NEW_ZEROED(reader->scope, Point, count + 1);
    for (int i = 0; i < count; i++) {
        Span line;
        if (!reader_line(reader, "#", &line) || is_letter(line.at[0]))
            reader_fail(reader, "the coordinates are cut short: %d of %d nodes have them", i,
                        count);
        read_point(distances, line);
    }
}

/* The entries before this row. */
static int64_t row_start(const MatrixLayout *layout, int64_t n, int64_t row) {
    int64_t lower = row * (row - 1) / 2;
    return layout->lower * lower + layout->diagonal * row + layout->upper * (row * (n - 1) - lower);
}

void read_distance_matrix(Distances *distances) {
    Reader *reader = distances->nodes->reader;
    if (!distances->layout)
        reader_fail(reader, "EDGE_WEIGHT_FORMAT must name a layout before the matrix");
    if (distances->entries)
        reader_fail(reader, "there is a second EDGE_WEIGHT_SECTION");
    int64_t count = row_start(distances->layout, distances->nodes->count, distances->nodes->count);
    require_bytes(reader, count, "distances");
    distances->entries = NEW(reader->scope, Decimal, count);
    Span line = span_of("");
    for (int64_t i = 0; i < count; i++) {
        if (line.length == 0 && (!reader_line(reader, "#", &line) || is_letter(line.at[0])))
            reader_fail(reader, "the matrix is cut short: it has %lld of its %lld entries",
                        (long long)i, (long long)count);
        distances->entries[i] = reader_weight(reader, take_word(&line));
    }
    if (line.length > 0)
        reader_fail(reader, "the matrix has more entries than DIMENSION and its layout allow");
}

bool has_distances(const Distances *distances) {
    return distances->entries || distances->points;
}

bool has_full_matrix(const Distances *distances) {
    return distances->entries && distances->layout->lower && distances->layout->upper;
}

Decimal distance_between(const Distances *distances, int from, int to) {
    if (from == to)
        return (Decimal){0};
    if (!distances->entries)
        return decimal_of_double(
            distances->metric->measure(distances->points[from].at, distances->points[to].at));
    const MatrixLayout *layout = distances->layout;
    int first = !distances->nodes->has_zero;
    bool is_listed = from < to ? layout->upper : layout->lower;
    int row = (is_listed ? from : to) - first, column = (is_listed ? to : from) - first;
    int skipped = column < row ? 0 : !layout->lower * row + !layout->diagonal;
    return distances->entries[row_start(layout, distances->nodes->count, row) + column - skipped];
}
