#include "api/fields.h"

#include "problems/request/result.h"

enum { OUTSIDE_THE_TREE = -2 };

static const minlob_value_t NOTHING = {.kind = MINLOB_NOTHING};

/* The first of the two keys that the record has. */
static const minlob_value_t *either(const minlob_result_t *result, const char *key,
                                    const char *other) {
    const minlob_value_t *value = minlob_get(&result->record, key);
    if (!value && other)
        value = minlob_get(&result->record, other);
    return value ? value : &NOTHING;
}

static const minlob_value_t *key_of(const minlob_result_t *result, const char *key) {
    return either(result, key, NULL);
}

static igraph_error_t make_vector(igraph_vector_int_t *vector, const minlob_value_t *list) {
    IGRAPH_CHECK(igraph_vector_int_init(vector, list->count));
    for (int i = 0; i < list->count; i++)
        VECTOR(*vector)[i] = list->integers ? list->integers[i] : list->nodes[i];
    return IGRAPH_SUCCESS;
}

static igraph_error_t add_path(igraph_vector_int_list_t *paths, const int *nodes, int count) {
    igraph_vector_int_t *path;
    IGRAPH_CHECK(igraph_vector_int_list_push_back_new(paths, &path));
    IGRAPH_CHECK(igraph_vector_int_resize(path, count));
    for (int i = 0; i < count; i++)
        VECTOR(*path)[i] = nodes[i];
    return IGRAPH_SUCCESS;
}

static igraph_error_t make_paths(minlob_result_t *result) {
    const minlob_value_t *paths = either(result, "paths", "indexes"),
                         *path = key_of(result, "path");
    IGRAPH_CHECK(igraph_vector_int_list_init(&result->paths, 0));
    for (int i = 0; i < paths->count; i++)
        IGRAPH_CHECK(add_path(&result->paths, paths->nodes + paths->starts[i],
                              paths->starts[i + 1] - paths->starts[i]));
    return path->count > 0 ? add_path(&result->paths, path->nodes, path->count) : IGRAPH_SUCCESS;
}

static void mark_outside(minlob_result_t *result) {
    for (igraph_integer_t v = 0; v < igraph_vector_int_size(&result->parents); v++)
        if (VECTOR(result->parents)[v] == NONE)
            VECTOR(result->parents)[v] = OUTSIDE_THE_TREE;
    for (igraph_integer_t i = 0; i < igraph_vector_int_size(&result->roots); i++)
        VECTOR(result->parents)[VECTOR(result->roots)[i]] = NONE;
}

/* Each problem has its value under the first of these keys that it has. A lone path counts 1. */
static void fill_numbers(minlob_result_t *result) {
    static const char *const keys[] = {"leaves", "count", "internal", "length", NULL};
    const minlob_value_t *value = NULL, *bound = minlob_get(&result->record, "bound");
    for (int i = 0; keys[i] && !value; i++)
        value = minlob_get(&result->record, keys[i]);
    result->value = value ? value->integer : 1;
    result->bound = bound ? bound->integer : 1;
    result->cost = key_of(result, "cost")->real;
    result->cost_bound = key_of(result, "costbound")->real;
}

igraph_error_t fill_fields(void *data) {
    minlob_result_t *result = data;
    const char *reason = key_of(result, "reason")->text;
    result->reason = reason ? reason : "";
    /* The constants are in the order of the verdicts. */
    while (strcmp(VERDICT_NAMES[result->status], key_of(result, "status")->text) != 0)
        result->status++;
    if (result->status >= MINLOB_STATUS_FEASIBLE)
        fill_numbers(result);
    IGRAPH_CHECK(make_vector(&result->parents, key_of(result, "tree")));
    IGRAPH_CHECK(make_vector(&result->roots, key_of(result, "roots")));
    IGRAPH_CHECK(make_vector(&result->sources, key_of(result, "sources")));
    IGRAPH_CHECK(make_vector(&result->edges, key_of(result, "edges")));
    IGRAPH_CHECK(make_vector(&result->antichain, either(result, "positions", "antichain")));
    IGRAPH_CHECK(make_vector(&result->serves, key_of(result, "serves")));
    mark_outside(result);
    return make_paths(result);
}

/* igraph's destructors pass over a vector that is all zero, and call no handler. */
void clear_fields(minlob_result_t *result) {
    igraph_vector_int_destroy(&result->parents);
    igraph_vector_int_destroy(&result->roots);
    igraph_vector_int_destroy(&result->sources);
    igraph_vector_int_destroy(&result->edges);
    igraph_vector_int_destroy(&result->antichain);
    igraph_vector_int_destroy(&result->serves);
    igraph_vector_int_list_destroy(&result->paths);
    *result = (minlob_result_t){0};
}
