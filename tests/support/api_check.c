/* Calls everything in minlob.h as a user's program would, and reports each broken promise. */
#include <math.h>
#include <minlob.h>
#include <stdio.h>
#include <string.h>

typedef igraph_error_t Solver(const igraph_t *, const minlob_options_t *, minlob_result_t **);

static const minlob_options_t DEFAULTS = MINLOB_OPTIONS_INIT;
static int passed, failed, handler_calls;
static minlob_result_t *result;

#define CHECK(condition)                                                                           \
    ((condition) ? passed++ : (printf("line %d: false: %s\n", __LINE__, #condition), failed++))

/* Where the next call puts its result. */
static minlob_result_t **fresh(void) {
    minlob_result_destroy(result);
    return &result;
}

static bool answers(Solver *solver, const igraph_t *graph, minlob_options_t options,
                    minlob_status_t status, int value) {
    return solver(graph, &options, fresh()) == IGRAPH_SUCCESS && result->status == status &&
           result->value == value && (status != MINLOB_STATUS_OPTIMAL || result->bound == value);
}

static bool refuses(const igraph_t *graph, minlob_options_t options, igraph_error_t error) {
    return minlob_solve(graph, &options, fresh()) == error && result->reason[0];
}

/* `digits` has one for each item; r stands for -1 and x for -2. */
static bool holds(const igraph_vector_int_t *vector, const char *digits) {
    bool equal = igraph_vector_int_size(vector) == (igraph_integer_t)strlen(digits);
    for (int i = 0; equal && digits[i]; i++)
        equal = VECTOR(*vector)[i] == (digits[i] == 'r'   ? -1
                                       : digits[i] == 'x' ? -2
                                                          : digits[i] - '0');
    return equal;
}

static const igraph_vector_int_t *path(int number) {
    return igraph_vector_int_list_get_ptr(&result->paths, number);
}

/* Two arcs into vertex 2, and two out of it; with a loop and a repeat. */
static void check_cross(void) {
    igraph_t cross;
    igraph_small(&cross, 5, IGRAPH_DIRECTED, 0, 2, 1, 2, 2, 3, 2, 4, 2, 2, 0, 2, -1);
    minlob_options_t options = DEFAULTS;
    CHECK(answers(minlob_solve, &cross, options, MINLOB_STATUS_NONE, 0));
    CHECK(igraph_vector_int_size(&result->sources) == 2 && result->reason[0]);
    CHECK(answers(minlob_spantree, &cross, options, MINLOB_STATUS_OPTIMAL, 4));
    CHECK(igraph_vector_int_size(&result->edges) == 8);
    CHECK(answers(minlob_hampath, &cross, options, MINLOB_STATUS_NONE, 0));
    CHECK(answers(minlob_pathcover, &cross, options, MINLOB_STATUS_OPTIMAL, 3));
    CHECK(igraph_vector_int_list_size(&result->paths) == 3);
    options.cover = MINLOB_COVER_WALKS;
    CHECK(answers(minlob_pathcover, &cross, options, MINLOB_STATUS_OPTIMAL, 2));
    CHECK(igraph_vector_int_size(&result->antichain) == 2 && VECTOR(*path(1))[1] == 2);
    options.forest = true;
    CHECK(answers(minlob_solve, &cross, options, MINLOB_STATUS_OPTIMAL, 3));
    CHECK(holds(&result->roots, "01"));
    options.root = 1;
    CHECK(answers(minlob_outtree, &cross, options, MINLOB_STATUS_OPTIMAL, 2));
    CHECK(holds(&result->parents, "xr122") && holds(&result->roots, "1"));
    CHECK(!minlob_decide(&cross, MINLOB_QUESTION_PATHS, 2, NULL, fresh()));
    CHECK(result->status == MINLOB_STATUS_NONE);
    CHECK(!minlob_decide(&cross, MINLOB_QUESTION_PATHS, 3, NULL, fresh()));
    CHECK(result->status == MINLOB_STATUS_FEASIBLE &&
          igraph_vector_int_list_size(&result->paths) == 3);
    CHECK(!minlob_decide(&cross, MINLOB_QUESTION_OUTTREE, 2, &options, fresh()));
    CHECK(result->status == MINLOB_STATUS_FEASIBLE && holds(&result->roots, "1"));
    CHECK(minlob_decide(&cross, MINLOB_QUESTION_RATIO, 1, NULL, fresh()) == IGRAPH_EINVAL);
    CHECK(minlob_decide(&cross, MINLOB_QUESTION_PATHS, 3, &options, fresh()) == IGRAPH_EINVAL);
    igraph_destroy(&cross);
}

static void check_ring(const igraph_t *ring) {
    minlob_options_t options = DEFAULTS;
    options.root = options.from = 2;
    for (options.method = MINLOB_METHOD_FPT; options.method <= MINLOB_METHOD_ILP;
         options.method++) {
        CHECK(answers(minlob_solve, ring, options, MINLOB_STATUS_OPTIMAL, 1));
        CHECK(holds(&result->parents, "30r2") && !result->reason[0]);
    }
    CHECK(!minlob_decide(ring, MINLOB_QUESTION_INTERNAL, 3, &options, fresh()));
    CHECK(result->status == MINLOB_STATUS_FEASIBLE && holds(&result->parents, "30r2"));
    CHECK(answers(minlob_longestpath, ring, options, MINLOB_STATUS_OPTIMAL, 3));
    CHECK(holds(path(0), "2301"));
    options.cycle = true;
    CHECK(!minlob_hampath(ring, &options, fresh()) && holds(path(0), "2301"));
    options.to = 3;
    CHECK(answers(minlob_hampath, ring, options, MINLOB_STATUS_NONE, 0));
}

static void check_costs(const igraph_t *ring) {
    igraph_vector_t weights;
    igraph_vector_int_t use;
    igraph_vector_init_real(&weights, 4, 0.1, 0.2, 7.0, 0.4);
    igraph_vector_int_init_int(&use, 2, 2, 3);
    minlob_options_t options = DEFAULTS;
    options.cheapest = options.certify = true;
    CHECK(refuses(ring, options, IGRAPH_EINVAL));
    options.weights = &weights;
    CHECK(answers(minlob_pathcover, ring, options, MINLOB_STATUS_OPTIMAL, 1));
    CHECK(result->cost == 0.7 && result->cost_bound == 0.7 && holds(path(0), "3012"));
    options.cheapest = false;
    options.leaf_cost = 1;
    options.use = &use;
    CHECK(!minlob_solve(ring, &options, fresh()) && result->cost == 8.3);
    options = DEFAULTS;
    options.cover = MINLOB_COVER_WALKS;
    options.cover_arcs = true;
    CHECK(!minlob_pathcover(ring, &options, fresh()) && igraph_vector_int_size(path(0)) == 5);
    igraph_vector_destroy(&weights);
    igraph_vector_int_destroy(&use);
}

static void check_bad_requests(const igraph_t *ring) {
    minlob_options_t options[7] = {{0}, DEFAULTS, DEFAULTS, DEFAULTS, DEFAULTS, DEFAULTS, DEFAULTS};
    options[1].time_limit = NAN;
    options[2].method = MINLOB_METHOD_DAG;
    options[3].threads = -1;
    options[4].size += 8;
    for (int i = 0; i < 5; i++)
        CHECK(refuses(ring, options[i], IGRAPH_EINVAL));
    options[5].root = 4;
    CHECK(refuses(ring, options[5], IGRAPH_EINVVID));
    options[6].memory_limit = 1;
    CHECK(refuses(ring, options[6], IGRAPH_EOVERFLOW));
    CHECK(refuses(NULL, DEFAULTS, IGRAPH_EINVAL));
    CHECK(minlob_decide(NULL, MINLOB_QUESTION_LEAVES, 1, NULL, fresh()) == IGRAPH_EINVAL);
    CHECK(minlob_indexes(NULL, NULL, fresh()) == IGRAPH_EINVAL);
}

static void check_indexes(void) {
    static const char *const columns[] = {"70", "7", "307", "3"};
    igraph_vector_int_list_t sets;
    igraph_vector_int_list_init(&sets, 4);
    for (int i = 0; i < 4; i++)
        for (const char *column = columns[i]; *column; column++)
            igraph_vector_int_push_back(igraph_vector_int_list_get_ptr(&sets, i), *column - '0');
    CHECK(!minlob_indexes(&sets, NULL, fresh()) && result->status == MINLOB_STATUS_OPTIMAL);
    CHECK(result->value == 2 && igraph_vector_int_size(&result->antichain) == 2);
    CHECK(VECTOR(*path((int)VECTOR(result->serves)[1]))[0] == 7);
    CHECK(VECTOR(*path((int)VECTOR(result->serves)[3]))[0] == 3);
    igraph_vector_int_push_back(igraph_vector_int_list_get_ptr(&sets, 0), -1);
    CHECK(minlob_indexes(&sets, NULL, fresh()) == IGRAPH_EINVAL);
    igraph_vector_int_list_destroy(&sets);
}

static igraph_bool_t stop_at_once(const minlob_progress_t *progress, void *calls) {
    ++*(int *)calls;
    return progress->stage != NULL;
}

static void check_stopping(void) {
    igraph_t graph;
    igraph_k_regular_game(&graph, 20000, 3, IGRAPH_UNDIRECTED, true);
    int calls = 0;
    minlob_options_t options = DEFAULTS;
    options.progress = stop_at_once;
    options.progress_data = &calls;
    CHECK(!minlob_pathcover(&graph, &options, fresh()) && calls == 1);
    CHECK(result->status == MINLOB_STATUS_FEASIBLE && result->bound < result->value);
    igraph_destroy(&graph);
}

static void count_call(const char *reason, const char *file, int line, igraph_error_t code) {
    (void)reason, (void)file, (void)line, (void)code;
    handler_calls++;
}

int main(void) {
    igraph_t ring, empty;
    igraph_ring(&ring, 4, IGRAPH_DIRECTED, false, true);
    igraph_empty(&empty, 0, IGRAPH_DIRECTED);
    check_stopping();

    igraph_set_error_handler(count_call);
    igraph_set_warning_handler(igraph_warning_handler_ignore);
    igraph_set_attribute_table(&igraph_cattribute_table);
    igraph_rng_seed(igraph_rng_default(), 5);
    double next_random = igraph_rng_get_unif01(igraph_rng_default());
    igraph_rng_seed(igraph_rng_default(), 5);

    check_cross();
    check_ring(&ring);
    check_costs(&ring);
    check_bad_requests(&ring);
    check_indexes();
    CHECK(answers(minlob_pathcover, &empty, DEFAULTS, MINLOB_STATUS_OPTIMAL, 0));
    CHECK(answers(minlob_outtree, &empty, DEFAULTS, MINLOB_STATUS_NONE, 0));
    CHECK(minlob_version()[0] != 0);

    CHECK(igraph_set_error_handler(igraph_error_handler_abort) == count_call && !handler_calls);
    CHECK(igraph_set_warning_handler(NULL) == igraph_warning_handler_ignore);
    CHECK(igraph_set_attribute_table(NULL) == &igraph_cattribute_table);
    CHECK(igraph_rng_get_unif01(igraph_rng_default()) == next_random);
    CHECK(IGRAPH_FINALLY_STACK_EMPTY);
    fresh();
    igraph_destroy(&ring);
    igraph_destroy(&empty);
    printf("%d checks passed\n", passed);
    return failed > 0;
}
