/*
 * A leaf takes a neighbour as its child, which either gains a point or makes the old parent a leaf.
 * As in push-relabel matching, labels lead it towards a child that can be spared. Along two-way
 * arcs a branch can also be turned round. No move loses a point.
 */
#include "engines/auto/local/walk.h"

#include <limits.h>

#include "base/node_set.h"
#include "base/prefetch.h"
#include "engines/auto/local/augmenting.h"

enum { FAR = INT_MAX / 2, STEPS_IN_A_ROW = 16, STIRS = 8, BLOCKED_PENALTY = 2, FORKS_CLIMBED = 3 };

typedef struct Walk {
    Forest forest;
    int *label, *queue;
    int *leaves, first_leaf, leaf_count; /* a ring */
    bool *waiting;
} Walk;

static void wake(Walk *walk, int u) {
    if (!would_gain(&walk->forest, u) || walk->waiting[u])
        return;
    walk->waiting[u] = true;
    walk->leaves[((int64_t)walk->first_leaf + walk->leaf_count++) % walk->forest.graph->n] = u;
}

/* Returns the node that may be a leaf now. */
static int follow_labels(Walk *walk, int u) {
    Forest *forest = &walk->forest;
    int best = NONE, lowest = FAR, second = FAR, ties = 0, freed;
    FOR_OUT (forest->graph, u, a) {
        int v = forest->graph->out[a],
            label = is_spare(forest, v) ? walk->label[v] : MAX(walk->label[v], 1);
        if (v == forest->parent[u])
            continue;
        second = MIN(second, MAX(label, lowest));
        ties = label < lowest ? 1 : ties + (label == lowest);
        if (label <= lowest && random_below(forest->random, ties) == 0)
            best = v;
        lowest = MIN(lowest, label);
    }
    forest->work += 4 + 2 * out_degree(forest->graph, u);
    if (best == NONE)
        return u;
    bool is_taken = take_child(forest, u, best, &freed);
    walk->label[best] =
        MIN(FAR, !is_taken ? lowest + BLOCKED_PENALTY : (second == FAR ? lowest : second) + 1);
    return is_taken ? freed : u;
}

/* Looks above `head` for a branch that can be turned round to hang from `tail` by `head`. */
static void consider_turns(Forest *forest, Choice *choice, int tail, int head) {
    int base = would_gain(forest, tail) + would_gain(forest, head), top = head;
    for (int length = 0, forks = 0; length < LONGEST_TURN && forks < FORKS_CLIMBED; length++) {
        if (!can_turn(forest, top) || forest->parent[top] == tail)
            return;
        top = forest->parent[top];
        bool spared = forest->parent[top] == tail || is_spare(forest, top);
        forks += spared;
        forest->work += 4;
        if (tail != NONE || can_start(forest, head, top))
            consider(forest, choice, (Move){tail, head, top},
                     base - would_lose(forest, top) - !spared);
    }
}

/* A predecessor, or NONE if v may do without. */
static int random_tail(Forest *forest, int v) {
    int ins = in_degree(forest->graph, v);
    int choice = random_below(forest->random, ins + may_be_root(forest->instance, v));
    return choice < ins ? forest->graph->in[forest->graph->in_start[v] + choice] : NONE;
}

static bool make_chosen(Walk *walk, const Choice *choice) {
    int above = walk->forest.parent[choice->move.top];
    if (choice->ties == 0 || !make_move(&walk->forest, choice->move))
        return false;
    wake(walk, above);
    return true;
}

static int turn_branch(Walk *walk, int u) {
    Forest *forest = &walk->forest;
    Choice choice = {0};
    if (random_bits(forest->random) & 1) {
        int arc = forest->graph->out_start[u] +
                  random_below(forest->random, out_degree(forest->graph, u));
        consider_turns(forest, &choice, u, forest->graph->out[arc]);
    } else {
        consider_turns(forest, &choice, random_tail(forest, u), u);
    }
    return make_chosen(walk, &choice) ? choice.move.top : u;
}

/* A move at any arc, which changes the shape of the tree and so what blocks the leaves. */
static void stir(Walk *walk) {
    Forest *forest = &walk->forest;
    int head = random_below(forest->random, forest->graph->n), tail = random_tail(forest, head);
    forest->work += 8;
    if (tail == forest->parent[head] || (tail != NONE && forest->parent[tail] == head))
        return;
    Choice choice = {0};
    if (tail != NONE || forest->instance->entered[head])
        consider(forest, &choice, (Move){tail, head, head},
                 would_gain(forest, tail) - !is_spare(forest, head));
    if (choice.ties == 0 || random_bits(forest->random) & 1)
        consider_turns(forest, &choice, tail, head);
    if (make_chosen(walk, &choice))
        wake(walk, choice.move.top);
}

/* A node's label is the number of moves from taking it to a gain, if no ancestor is in the way. */
static void relabel(Scope *scope, Walk *walk) {
    const Forest *forest = &walk->forest;
    const Digraph *graph = forest->graph;
    int count = 0;
    for (int v = 0; v < graph->n; v++) {
        walk->label[v] = is_spare(forest, v) ? 0 : FAR;
        if (walk->label[v] == 0)
            walk->queue[count++] = v;
    }
    /* Leaves that are not yet woken, and parents of an only child that has no label yet. */
    NodeSet open = node_set_empty(scope, graph->n);
    for (int u = 0; u < graph->n; u++)
        if (forest->children[u] == 0 ||
            (forest->children[u] == 1 && walk->label[forest->child_bits[u]] == FAR))
            node_set_add(open, u);
    Digraph reversed = digraph_reversed(graph);
    for (int i = 0; i < count; i++) {
        prefetch_rows(&reversed, walk->queue + i, count - i, NULL);
        int v = walk->queue[i];
        FOR_IN (graph, v, a) {
            int u = graph->in[a];
            if (!node_set_has(open, u))
                continue;
            if (forest->children[u] == 0) {
                wake(walk, u);
                node_set_remove(open, u);
            } else if (forest->parent[u] != v) {
                walk->label[forest->child_bits[u]] = walk->label[v] + 1;
                walk->queue[count++] = forest->child_bits[u];
                node_set_remove(open, u);
            }
        }
    }
    scope_free(scope, open.words);
    for (int v = 0; v < graph->n; v++)
        if (would_gain(forest, v) && can_turn(forest, v))
            wake(walk, v);
}

static void move_next_leaf(Walk *walk) {
    Forest *forest = &walk->forest;
    int u = walk->leaves[walk->first_leaf];
    walk->first_leaf = (walk->first_leaf + 1) % forest->graph->n;
    walk->leaf_count--;
    walk->waiting[u] = false;
    for (int step = 0; step < STEPS_IN_A_ROW && would_gain(forest, u); step++) {
        forest->work += 8;
        bool turn = can_turn(forest, u) && random_bits(forest->random) & 1;
        u = turn ? turn_branch(walk, u) : follow_labels(walk, u);
    }
    wake(walk, u);
    for (int k = 0; k < STIRS; k++)
        stir(walk);
}

static void wander(Scope *scope, Walk *walk, int goal) {
    Forest *forest = &walk->forest;
    int64_t pass = 2 * ((int64_t)forest->graph->n + forest->graph->m);
    if (forest->score >= goal || scope_spend(scope, pass))
        return;
    relabel(scope, walk);
    for (int64_t left = pass; left > 0 && walk->leaf_count > 0 && forest->score < goal;) {
        forest->work = 1;
        move_next_leaf(walk);
        left = scope_spend(scope, forest->work) ? 0 : left - forest->work;
    }
}

int walk_leaves(Scope *scope, const Instance *instance, int *parent, int goal, int patience,
                Random *random) {
    Scope *scratch = scope_open(scope);
    int n = instance->graph->n;
    Walk walk = {.forest = forest_new(scratch, instance, parent, random),
                 .label = NEW(scratch, int, n),
                 .queue = NEW(scratch, int, n),
                 .leaves = NEW(scratch, int, n),
                 .waiting = NEW_ZEROED(scratch, bool, n)};
    for (int idle = 0; idle < patience && walk.forest.score < goal && !scope_stopped(scope);) {
        int before = walk.forest.score;
        follow_chains(scope, &walk.forest, goal);
        wander(scope, &walk, goal);
        idle = walk.forest.score > before ? 0 : idle + 1;
    }
    scope_close(scratch);
    return walk.forest.score;
}
