/* The peers' local search: random changes to a forest, of which none adds a leaf.
 *
 * A forest is the arc that enters each node. A root is entered from the extra node `top`. */

#include <stdbool.h>
#include <stdint.h>

/* Mirrored by Forest in wander.py. */
typedef struct {
    int64_t top;
    int64_t movable_arcs;     /* the arcs from this number on are never tried at random */
    const int32_t *tail;      /* by arc; the arc top -> v is number first_out[top] + v */
    const int32_t *head;      /* by arc */
    const int32_t *opposite;  /* by arc, or -1 */
    const int32_t *first_out; /* by node: where its arcs begin */
    int32_t *entering;        /* by node */
    int32_t *parent;          /* by node */
    int32_t *children;        /* by node: how many */
    int32_t *ends;            /* each leaf that has an arc, and some former leaves */
    int32_t *is_listed;       /* by node: whether it is among the ends */
    int64_t end_count;
    int64_t internal;
    uint64_t random;
} Forest;

/* A linear congruential generator with Knuth's constants; only its upper half is used. */
static int32_t random_below(Forest *forest, int64_t limit) {
    forest->random = forest->random * 6364136223846793005U + 1442695040888963407U;
    return (int32_t)((forest->random >> 32) * (uint64_t)limit >> 32);
}

static int32_t out_degree(const Forest *forest, int32_t node) {
    return forest->first_out[node + 1] - forest->first_out[node];
}

static void list_end(Forest *forest, int32_t node) {
    if (!forest->is_listed[node] && out_degree(forest, node) > 0) {
        forest->is_listed[node] = true;
        forest->ends[forest->end_count++] = node;
    }
}

static void use_arc(Forest *forest, int32_t arc) {
    int32_t node = forest->head[arc], former = forest->parent[node];
    forest->entering[node] = arc;
    forest->parent[node] = forest->tail[arc];
    forest->internal += ++forest->children[forest->tail[arc]] == 1;
    if (--forest->children[former] == 0) {
        forest->internal--;
        list_end(forest, former);
    }
}

static bool descends_from(const Forest *forest, int32_t node, int32_t ancestor) {
    if (forest->children[ancestor] == 0) {
        return node == ancestor;
    }
    while (node != ancestor && node != forest->top) {
        node = forest->parent[node];
    }
    return node == ancestor;
}

/* A node of the path from below `first` to `last`: the child of a fork, or else any one. */
static int32_t cycle_opening(Forest *forest, int32_t last, int32_t first) {
    int32_t chosen = last, length = 0;
    for (int32_t node = last; node != first; node = forest->parent[node]) {
        if (forest->children[forest->parent[node]] > 1) {
            return node;
        }
        if (random_below(forest, ++length) == 0) {
            chosen = node;
        }
    }
    return chosen;
}

/* The tail adopts the head. If that is its own root, the cycle is opened at a new root. */
static void adopt(Forest *forest, int32_t arc) {
    int32_t tail = forest->tail[arc], head = forest->head[arc], former = forest->parent[head];
    int added = (forest->children[former] == 1) - (forest->children[tail] == 0);
    if (former == tail || added > 0) {
        return;
    }
    if (!descends_from(forest, tail, head)) {
        use_arc(forest, arc);
    } else if (former == forest->top) {
        int32_t root = cycle_opening(forest, tail, head);
        if (added + (forest->children[forest->parent[root]] == 1) <= 0) {
            use_arc(forest, forest->first_out[forest->top] + root);
            use_arc(forest, arc);
        }
    }
}

/* The upper end of a path of two-way arcs that ends in `node`. The path goes on past `forks`
 * forks, but not up to `stop`. */
static int32_t path_start(const Forest *forest, int32_t node, int32_t stop, int32_t forks) {
    while (forest->parent[node] != stop && forest->opposite[forest->entering[node]] >= 0) {
        if (forest->children[forest->parent[node]] > 1 && forks-- == 0) {
            break;
        }
        node = forest->parent[node];
    }
    return node;
}

/* Reverses a path that ends in the arc's head, and hangs it from the tail. */
static void turn(Forest *forest, int32_t arc) {
    const int32_t *children = forest->children;
    int32_t tail = forest->tail[arc], head = forest->head[arc];
    int32_t start =
        path_start(forest, head, tail, random_below(forest, 1 << random_below(forest, 5)));
    int32_t former = forest->parent[start];
    int added = (children[start] == 1) - (children[head] == 0);
    if (former != tail) {
        added += (children[former] == 1) - (children[tail] == 0);
    }
    bool adds_root = tail == forest->top && former != tail;
    if (start == head || added > 0 || (adds_root && arc >= forest->movable_arcs) ||
        descends_from(forest, tail, start)) {
        return;
    }
    while (forest->head[arc] != start) {
        int32_t next = forest->opposite[forest->entering[forest->head[arc]]];
        use_arc(forest, arc);
        arc = next;
    }
    use_arc(forest, arc);
}

static void move_at_leaf(Forest *forest) {
    int32_t place = random_below(forest, forest->end_count), leaf = forest->ends[place];
    if (forest->children[leaf] > 0) {
        forest->is_listed[leaf] = false;
        forest->ends[place] = forest->ends[--forest->end_count];
        return;
    }
    int32_t arc = forest->first_out[leaf] + random_below(forest, out_degree(forest, leaf));
    int32_t kind = random_below(forest, 8);
    if (kind < 4) {
        adopt(forest, arc);
    } else if (kind == 4) {
        turn(forest, arc);
    } else if (kind == 5) {
        turn(forest, forest->first_out[forest->top] + leaf);
    } else if (forest->opposite[arc] >= 0) {
        turn(forest, forest->opposite[arc]);
    }
}

static void move_anywhere(Forest *forest) {
    int32_t arc = random_below(forest, forest->movable_arcs);
    if (random_below(forest, 4) > 0) {
        adopt(forest, arc);
    } else {
        turn(forest, arc);
    }
}

/* Tries `moves` pairs of moves, or fewer once `wanted` nodes are internal. */
void wander(Forest *forest, int64_t moves, int64_t wanted) {
    for (; moves > 0 && forest->internal < wanted; moves--) {
        if (forest->end_count > 0) {
            move_at_leaf(forest);
        }
        move_anywhere(forest);
    }
}
