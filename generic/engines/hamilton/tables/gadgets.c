#include "engines/hamilton/tables/gadgets.h"

/* A table may pass its limit by this factor before the node's last subgraph trims it. */
enum { OVERSHOOT = 8 };

typedef struct EliminationQueue {
    Partition *partition;
    IntList waiting[MAX_BOUNDARY + 1]; /* by width; a node counts only where `width` says */
    int taken[MAX_BOUNDARY + 1];
    int *width;   /* by node: of the boundary that eliminating it leaves, or NONE */
    int *touches; /* by node; 0 between uses */
} EliminationQueue;

static int width_after(EliminationQueue *queue, int v) {
    Partition *partition = queue->partition;
    if (partition->degrees[v].subgraphs == 0 || partition->degrees[v].subgraphs > MAX_BOUNDARY)
        return NONE;
    const IntList *around = partition_gather(partition, v);
    int width = 0;
    for (int sign = 1; sign >= -1; sign -= 2)
        for (int i = 0; i < around->count; i++) {
            const Subgraph *subgraph = &partition->subgraphs.at[around->at[i]];
            for (int j = 0; j < subgraph->width; j++) {
                int node = subgraph->boundary[j].node, touches = queue->touches[node] += sign;
                if (sign > 0)
                    width += (touches == 1) - (touches == partition->degrees[node].subgraphs);
            }
            scope_spend(partition->scope, 2 * (int64_t)subgraph->width);
        }
    return width <= MAX_BOUNDARY ? width : NONE;
}

static void schedule(EliminationQueue *queue, int v) {
    int width = width_after(queue, v);
    if (width != NONE && width != queue->width[v])
        PUSH(&queue->waiting[width], v);
    queue->width[v] = width;
}

static int narrowest(EliminationQueue *queue) {
    for (int width = 0; width <= MAX_BOUNDARY; width++)
        while (queue->taken[width] < queue->waiting[width].count) {
            int v = queue->waiting[width].at[queue->taken[width]++];
            if (queue->width[v] == width && queue->partition->degrees[v].subgraphs > 0) {
                queue->width[v] = NONE;
                return v;
            }
        }
    return NONE;
}

void find_gadgets(Partition *partition, int max_rows) {
    Scope *scratch = scope_open(partition->scope);
    int n = partition->graph->n;
    EliminationQueue queue = {.partition = partition,
                              .width = ints_filled(scratch, n, NONE),
                              .touches = NEW_ZEROED(scratch, int, n)};
    for (int width = 0; width <= MAX_BOUNDARY; width++)
        queue.waiting[width].scope = scratch;
    for (int v = 0; v < n && !scope_spend(partition->scope, 1); v++)
        schedule(&queue, v);
    for (int v; partition->outcome == OUTCOME_UNKNOWN &&
                !scope_spend(partition->scope, MAX_BOUNDARY) && (v = narrowest(&queue)) != NONE;) {
        if (!partition_eliminate(partition, v, OVERSHOOT * max_rows, max_rows))
            continue;
        const Subgraph *joined = &partition->subgraphs.at[partition->subgraphs.count - 1];
        for (int i = 0; i < joined->width; i++)
            schedule(&queue, joined->boundary[i].node);
    }
    scope_close(scratch);
}
