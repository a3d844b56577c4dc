/*
 * The fewest leaves of a spanning out-tree of Zachary's karate club, from C.
 *
 *     cc leaves.c $(pkg-config --cflags --libs minlob) -o leaves
 */
#include <minlob.h>
#include <stdio.h>

int main(void) {
    igraph_t graph;
    igraph_famous(&graph, "Zachary");

    minlob_options_t options = MINLOB_OPTIONS_INIT;
    options.time_limit = 10;
    options.root = 11;

    minlob_result_t *result;
    igraph_error_t error = minlob_solve(&graph, &options, &result);
    if (error != IGRAPH_SUCCESS) {
        fprintf(stderr, "%s\n", result ? result->reason : igraph_strerror(error));
    } else if (result->status == MINLOB_STATUS_NONE) {
        printf("none: %s\n", result->reason);
    } else {
        printf("%d leaves, and no tree has fewer than %d\n", (int)result->value,
               (int)result->bound);
        printf("the parent of vertex 0 is %d\n", (int)VECTOR(result->parents)[0]);
    }

    minlob_result_destroy(result);
    igraph_destroy(&graph);
    return error != IGRAPH_SUCCESS;
}
