/*
 * A leaf takes a neighbour as its child, which either gains a point or makes the old parent a leaf.
 * As in push-relabel matching, labels lead it towards a child that can be spared. Where the
 * neighbour is an ancestor, the cycle is opened elsewhere, and along two-way arcs a branch can be
 * turned round. No move loses a point.
 */
#include "search/walk.h"

#include <limits.h>
#include <math.h>
#include <string.h>

enum { FAR = INT_MAX / 2, STEPS_IN_A_ROW = 16, LONGEST_TURN = 2000, BLOCKED_PENALTY = 2 };

typedef struct Walk {
    const Core *core;
    const Digraph *graph;
    Random *random;
    int *parent, *children, *child_bits; /* child_bits: the exclusive or of the children */
    int score;
    int *label, *queue;
    int *leaves, first_leaf, leaf_count; /* a ring */
    bool *waiting;
    unsigned *seen, clock;
    int64_t work;
    double heat;
} Walk;

static bool would_gain(const Walk *walk, int u) {
    return u != NONE && walk->children[u] == 0 && walk->core->scores[u];
}

static bool would_lose(const Walk *walk, int u) {
    return u != NONE && walk->children[u] == 1 && walk->core->scores[u];
}

static void wake(Walk *walk, int u) {
    if (walk->waiting[u] || !would_gain(walk, u))
        return;
    walk->waiting[u] = true;
    walk->leaves[((int64_t)walk->first_leaf + walk->leaf_count++) % walk->graph->n] = u;
}

static void set_parent(Walk *walk, int v, int u) {
    int old = walk->parent[v];
    if (old != NONE) {
        walk->score -= would_lose(walk, old);
        walk->children[old]--;
        walk->child_bits[old] ^= v;
    }
    walk->parent[v] = u;
    if (u != NONE) {
        walk->score += would_gain(walk, u);
        walk->children[u]++;
        walk->child_bits[u] ^= v;
    }
}

/* Climbs from both in turn, so the cost is their distance in the tree and not its depth. */
static bool is_below(Walk *walk, int u, int top) {
    unsigned from_u = walk->clock += 2, from_top = from_u + 1;
    for (int above = walk->parent[top]; u != NONE; u = walk->parent[u]) {
        walk->work += 2;
        if (u == top)
            return true;
        if (walk->seen[u] == from_top)
            return false;
        walk->seen[u] = from_u;
        if (above == NONE)
            continue;
        if (walk->seen[above] == from_u)
            return false;
        walk->seen[above] = from_top;
        above = walk->parent[above];
    }
    return false;
}

static bool can_turn(const Walk *walk, int v) {
    return walk->parent[v] != NONE && digraph_has_arc(walk->graph, v, walk->parent[v]);
}

/* Whether v can head, without a parent, the branch that `top` heads now. */
static bool can_start(const Walk *walk, int v, int top) {
    const Core *core = walk->core;
    return core->entered[v] ||
           (core->group[v] != NONE && core->group[top] != NONE && walk->parent[top] == NONE);
}

/* The branch at `top` is cut off, and hangs from `tail` by its node `head` instead. */
typedef struct Move {
    int tail, head, top;
    int gain, ties;
} Move;

static void consider(Walk *walk, Move *best, Move move) {
    if (move.gain < best->gain)
        return;
    move.ties = move.gain > best->gain ? 1 : best->ties + 1;
    if (random_below(walk->random, move.ties) == 0)
        *best = move;
    best->ties = move.ties;
}

static bool is_allowed(Walk *walk, const Move *move) {
    return move->ties > 0 && (move->tail == NONE || !is_below(walk, move->tail, move->top));
}

/* The leaf u takes its ancestor v, and the cycle gets another way in. */
static bool open_cycle(Walk *walk, int u, int v, int *freed) {
    Move best = {0};
    int base = 1 - would_lose(walk, walk->parent[v]), length = 0;
    for (int w = u; w != v && length < LONGEST_TURN; w = walk->parent[w], length++) {
        int gain = base - would_lose(walk, walk->parent[w]);
        if (can_start(walk, w, v))
            consider(walk, &best, (Move){NONE, w, v, gain, 0});
        FOR_IN (walk->graph, w, a) {
            int x = walk->graph->in[a];
            if (x != u && x != walk->parent[w] && walk->parent[x] != w)
                consider(walk, &best, (Move){x, w, v, gain + would_gain(walk, x) +
                    (x == walk->parent[v] && would_lose(walk, x)), 0});
        }
        walk->work += 2 + in_degree(walk->graph, w);
    }
    if (!is_allowed(walk, &best))
        return false;
    int above = walk->parent[v];
    *freed = walk->parent[best.head];
    set_parent(walk, v, u);
    set_parent(walk, best.head, best.tail);
    if (above != NONE)
        wake(walk, above);
    return true;
}

/* Returns the node that may be a leaf now. */
static int take_child(Walk *walk, int u) {
    int best = NONE, lowest = FAR, second = FAR, ties = 0;
    FOR_OUT (walk->graph, u, a) {
        int v = walk->graph->out[a];
        if (v == walk->parent[u])
            continue;
        int label = would_lose(walk, walk->parent[v]) ? MAX(walk->label[v], 1) : walk->label[v];
        second = MIN(second, MAX(label, lowest));
        ties = label < lowest ? 1 : ties + (label == lowest);
        if (label <= lowest && random_below(walk->random, ties) == 0)
            best = v;
        lowest = MIN(lowest, label);
    }
    walk->work += 4 + 2 * out_degree(walk->graph, u);
    if (best == NONE)
        return u;
    int freed = walk->parent[best];
    if (!is_below(walk, u, best)) {
        set_parent(walk, best, u);
    } else if (!open_cycle(walk, u, best, &freed)) {
        walk->label[best] = MIN(FAR, lowest + BLOCKED_PENALTY);
        return u;
    }
    walk->label[best] = MIN(FAR, (second == FAR ? lowest : second) + 1);
    return freed;
}

/* Looks above `head` for a branch that can be turned round to hang from `tail` by `head`. */
static void consider_turns(Walk *walk, Move *best, int tail, int head) {
    int base = would_gain(walk, tail) + would_gain(walk, head), top = head;
    for (int length = 0, forks = 0; length < LONGEST_TURN && forks < TUNE("FORKS",2); length++) {
        if (!can_turn(walk, top) || walk->parent[top] == tail)
            return;
        top = walk->parent[top];
        int above = walk->parent[top];
        bool spared = above == tail || !would_lose(walk, above);
        forks += spared;
        walk->work += 4;
        if (tail != NONE || can_start(walk, head, top))
            consider(walk, best, (Move){tail, head, top, base - would_lose(walk, top) - !spared, 0});
    }
}

static bool make_move(Walk *walk, const Move *move) {
    if (!is_allowed(walk, move))
        return false;
    int above = walk->parent[move->top];
    for (int v = move->head, tail = move->tail; tail != move->top;) {
        int next = walk->parent[v];
        set_parent(walk, v, tail);
        tail = v;
        v = next;
    }
    if (above != NONE)
        wake(walk, above);
    return true;
}

static int turn_branch(Walk *walk, int u) {
    const Digraph *graph = walk->graph;
    Move best = {0};
    int outs = out_degree(graph, u), ins = in_degree(graph, u);
    int choice = random_below(walk->random, outs + ins + core_may_start(walk->core, u));
    if (choice < outs)
        consider_turns(walk, &best, u, graph->out[graph->out_start[u] + choice]);
    else
        consider_turns(walk, &best, choice < outs + ins ? graph->in[graph->in_start[u] + choice - outs] : NONE, u);
    return make_move(walk, &best) ? best.top : u;
}

/* A move at any arc, which changes the shape of the tree and so what blocks the leaves. */
static void stir(Walk *walk) {
    const Digraph *graph = walk->graph;
    int head = random_below(walk->random, graph->n), ins = in_degree(graph, head);
    int choice = random_below(walk->random, ins + core_may_start(walk->core, head));
    int tail = choice < ins ? graph->in[graph->in_start[head] + choice] : NONE;
    int above = walk->parent[head];
    walk->work += 8;
    if (tail == above || (tail != NONE && walk->parent[tail] == head))
        return;
    Move best = {.gain = random_unit(walk->random) < walk->heat ? -1 : 0};
    if (tail != NONE || walk->core->entered[head])
        consider(walk, &best, (Move){tail, head, head, would_gain(walk, tail) - would_lose(walk, above), 0});
    if (best.ties == 0 || best.gain < 0 || random_bits(walk->random) & 1)
        consider_turns(walk, &best, tail, head);
    if (make_move(walk, &best))
        wake(walk, best.top);
}

/* A node's label is the number of moves from taking it to a gain, if no ancestor is in the way. */
static void relabel(Walk *walk) {
    const Digraph *graph = walk->graph;
    int count = 0;
    for (int v = 0; v < graph->n; v++) {
        walk->label[v] = would_lose(walk, walk->parent[v]) ? FAR : 0;
        if (walk->label[v] == 0)
            walk->queue[count++] = v;
    }
    for (int i = 0; i < count; i++) {
        int v = walk->queue[i];
        FOR_IN (graph, v, a) {
            int u = graph->in[a];
            if (walk->children[u] == 0) {
                wake(walk, u);
            } else if (walk->children[u] == 1 && walk->parent[u] != v &&
                       walk->label[walk->child_bits[u]] == FAR) {
                walk->label[walk->child_bits[u]] = walk->label[v] + 1;
                walk->queue[count++] = walk->child_bits[u];
            }
        }
    }
    for (int v = 0; v < graph->n; v++)
        if (would_gain(walk, v) && can_turn(walk, v))
            wake(walk, v);
}

static void wander(Walk *walk, int u) {
    for (int step = 0; step < STEPS_IN_A_ROW && would_gain(walk, u); step++) {
        walk->work += 8;
        bool turn = can_turn(walk, u) && random_bits(walk->random) & 1;
        u = turn ? turn_branch(walk, u) : take_child(walk, u);
    }
    if (u != NONE)
        wake(walk, u);
}

int walk_leaves(Scope *scope, const Core *core, int *parent, int goal, int patience, Random *random) {
    Scope *scratch = scope_open(scope);
    int n = core->graph->n;
    Walk walk = {.core = core,
                 .graph = core->graph,
                 .random = random,
                 .parent = parent,
                 .children = NEW_ZEROED(scratch, int, n),
                 .child_bits = NEW_ZEROED(scratch, int, n),
                 .label = NEW(scratch, int, n),
                 .queue = NEW(scratch, int, n),
                 .leaves = NEW(scratch, int, n),
                 .waiting = NEW_ZEROED(scratch, bool, n),
                 .seen = NEW(scratch, unsigned, n)};
    for (int v = 0; v < n; v++) {
        int u = parent[v];
        parent[v] = NONE;
        set_parent(&walk, v, u);
    }
    int64_t pass = 2 * ((int64_t)n + core->graph->m);
    for (int idle = 0; idle < patience && walk.score < goal && !scope_spend(scope, pass); idle++) {
        int before = walk.score;
        memset(walk.seen, 0, (size_t)n * sizeof *walk.seen);
        walk.clock = 0;
        relabel(&walk);
        if (TUNE("HEAT", 0) > 0) walk.heat = TUNE("HEAT", 0) * pow(TUNE("COOL", 0.01), (double)idle / patience);
        for (int64_t left = 2 * pass; left > 0 && walk.leaf_count > 0 && walk.score < goal;) {
            int u = walk.leaves[walk.first_leaf];
            walk.first_leaf = (walk.first_leaf + 1) % n;
            walk.leaf_count--;
            walk.waiting[u] = false;
            walk.work = 1;
            wander(&walk, u);
            for (int k = 0; k < TUNE("STIR", 8); k++)
                stir(&walk);
            left = scope_spend(scope, walk.work) ? 0 : left - walk.work;
        }
        if (walk.score > before && !TUNE("FIXED",0))
            idle = -1;
    }
    scope_close(scratch);
    return walk.score;
}
