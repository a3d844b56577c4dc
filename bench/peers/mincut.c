/* Finds the sets of nodes into which a network carries less than one unit from its source.
 *
 * Each target joins the source after its turn, as in Hao and Orlin's method. So the search for the
 * next one, which runs backwards, stays local. */

#include <stdbool.h>
#include <stdint.h>

#define NEGLIGIBLE 1e-7

/* Mirrored by Network in mincut.py. Each arc has an opposite one, for undoing its flow. */
typedef struct {
    const int32_t *tail;     /* by arc; the arcs are sorted by head */
    const int32_t *opposite; /* by arc */
    const int32_t *first_in; /* by node: where its arcs begin */
    int32_t *is_source;      /* by node */
    int32_t *visit;          /* by node: the last search that reached it */
    int32_t *onward;         /* by node: its arc towards the target */
    int32_t *queue;
    int32_t *members; /* the sets that were found, one after another */
    int32_t *sizes;   /* by target: the size of its set, or 0 */
    double *room;     /* by arc: the capacity that is left */
    int64_t most_members;
    int32_t search;
    int32_t reached;
} Network;

/* A source that has room for flow to the target; or -1, and the queue has all nodes that do. */
static int32_t nearest_source(Network *network, int32_t target) {
    network->visit[target] = ++network->search;
    network->queue[0] = target;
    network->reached = 1;
    for (int32_t next = 0; next < network->reached; next++) {
        int32_t node = network->queue[next];
        for (int32_t arc = network->first_in[node]; arc < network->first_in[node + 1]; arc++) {
            int32_t tail = network->tail[arc];
            if (network->room[arc] > NEGLIGIBLE && network->visit[tail] != network->search) {
                network->visit[tail] = network->search;
                network->onward[tail] = arc;
                if (network->is_source[tail]) {
                    return tail;
                }
                network->queue[network->reached++] = tail;
            }
        }
    }
    return -1;
}

static int32_t next_node(const Network *network, int32_t node) {
    return network->tail[network->opposite[network->onward[node]]];
}

/* The flow need not be undone: it ends in a node that is about to become a source, and so it
 * leaves the capacity of every later cut as it was. */
static bool receives(Network *network, int32_t target, double wanted) {
    while (wanted > NEGLIGIBLE) {
        int32_t source = nearest_source(network, target);
        if (source < 0) {
            return false;
        }
        double flow = wanted;
        for (int32_t node = source; node != target; node = next_node(network, node)) {
            double room = network->room[network->onward[node]];
            flow = room < flow ? room : flow;
        }
        for (int32_t node = source; node != target; node = next_node(network, node)) {
            network->room[network->onward[node]] -= flow;
            network->room[network->opposite[network->onward[node]]] += flow;
        }
        wanted -= flow;
    }
    return true;
}

/* Lists a set for each target that receives less than `wanted`, until the list is full. */
void find_starved_sets(Network *network, const int32_t *targets, int64_t count, double wanted) {
    int64_t listed = 0;
    for (int64_t i = 0; i < count; i++) {
        if (!receives(network, targets[i], wanted)) {
            if (listed + network->reached > network->most_members) {
                return;
            }
            network->sizes[i] = network->reached;
            for (int32_t place = 0; place < network->reached; place++) {
                network->members[listed++] = network->queue[place];
            }
        }
        network->is_source[targets[i]] = true;
    }
}
