/*
 * The picks form paths, whose ends are leaves and spare nodes. An end links to a neighbour, which
 * lets go of the node before or after it; that one is then an end, and so on until two ends meet.
 * A breadth-first search finds such a chain, and it is followed for as long as each step is valid.
 */
#include "engines/auto/local/augmenting.h"

enum { UNSEEN = -2, WAYS_IN_TRIED = 4, PASSES = 4, SCARCITY = 16 };

/* How much of a node's path can be turned round. */
typedef enum __attribute__((packed)) TwoWay { TWO_WAY_NOT, TWO_WAY_ABOVE, TWO_WAY_ALL } TwoWay;

/* An end is 2v as a leaf, and 2v + 1 as a spare node. */
typedef struct Chains {
    Forest *forest;
    TwoWay *two_way;
    int *before, *link; /* by end: the end that freed it, and the node that this linked to */
    IntList queue, steps;
} Chains;

/* The first node of v's path, or NONE if some arc on the way up is one-way. */
static int top_of_path(Forest *forest, int v) {
    for (int length = 0; !is_spare(forest, v); v = forest->parent[v], forest->work += 4)
        if (!can_turn(forest, v) || ++length > LONGEST_TURN)
            return NONE;
    return v;
}

static int two_way_child(const Forest *forest, int u) {
    if (forest->children[u] == 1)
        return can_turn(forest, forest->child_bits[u]) ? forest->child_bits[u] : NONE;
    FOR_OUT (forest->graph, u, a)
        if (forest->parent[forest->graph->out[a]] == u && can_turn(forest, forest->graph->out[a]))
            return forest->graph->out[a];
    return NONE;
}

/* Turns v's path round, and hangs it from any node that can reach its leaf. */
static bool flip_path(Forest *forest, int v) {
    int top = top_of_path(forest, v), leaf = v;
    for (int length = 0; top != NONE && leaf != NONE && forest->children[leaf] > 0;
         forest->work += 4)
        leaf = ++length > LONGEST_TURN ? NONE : two_way_child(forest, leaf);
    if (top == NONE || leaf == NONE || !would_gain(forest, leaf))
        return false;
    if (can_start(forest, leaf, top))
        return make_move(forest, (Move){NONE, leaf, top});
    int ins = in_degree(forest->graph, leaf), first = random_below(forest->random, ins);
    for (int k = 0; k < MIN(ins, WAYS_IN_TRIED); k++)
        if (make_move(forest,
                      (Move){forest->graph->in[forest->graph->in_start[leaf] + (first + k) % ins],
                             leaf, top}))
            return true;
    return false;
}

static bool can_turn_up_to(Forest *forest, int v, int top) {
    for (; v != top; v = forest->parent[v], forest->work += 4)
        if (!can_turn(forest, v))
            return false;
    return true;
}

static bool link_leaf(Forest *forest, int w, int v, int freed) {
    int ignored;
    if (!digraph_has_arc(forest->graph, w, v))
        return false;
    if (freed == NONE ? is_spare(forest, v) : forest->parent[v] == freed)
        return take_child(forest, w, v, &ignored);
    if (freed != NONE && forest->parent[freed] == v && is_below(forest, w, freed))
        return digraph_has_arc(forest->graph, v, w) && can_turn_up_to(forest, w, freed) &&
               make_move(forest, (Move){v, w, freed});
    int top = top_of_path(forest, v);
    return top != NONE && make_move(forest, (Move){w, v, top});
}

static bool link_spare(Forest *forest, int w, int v, int freed) {
    return is_spare(forest, w) &&
           (freed == NONE ? would_gain(forest, v) : forest->parent[freed] == v) &&
           digraph_has_arc(forest->graph, v, w) && make_move(forest, (Move){v, w, w});
}

/* Earlier steps may have turned either path round, so this goes by how things stand. */
static bool take_step(Forest *forest, int w, int v, int freed) {
    if (link_spare(forest, w, v, freed))
        return true;
    if (!would_gain(forest, w) && flip_path(forest, v) && link_spare(forest, w, v, freed))
        return true;
    return (would_gain(forest, w) || (flip_path(forest, w) && would_gain(forest, w))) &&
           link_leaf(forest, w, v, freed);
}

static void follow(Chains *chains, int last_end, int last_link) {
    chains->steps.count = 0;
    for (int end = last_end; end != NONE; end = chains->before[end])
        PUSH(&chains->steps, end);
    const int *ends = chains->steps.at;
    int score = chains->forest->score;
    for (int k = chains->steps.count - 1; k >= 0 && chains->forest->score == score; k--)
        if (!take_step(chains->forest, ends[k] / 2, k > 0 ? chains->link[ends[k - 1]] : last_link,
                       k > 0 ? ends[k - 1] / 2 : NONE))
            return;
}

static void reach(Chains *chains, int end, int before, int link) {
    if (chains->before[end] == UNSEEN) {
        chains->before[end] = before;
        chains->link[end] = link;
        PUSH(&chains->queue, end);
    }
}

/* Returns a neighbour that is an end itself, or NONE. */
static int expand(Chains *chains, int end, int start) {
    Forest *forest = chains->forest;
    bool is_leaf = end % 2 == 0;
    Digraph graph = is_leaf ? *forest->graph : digraph_reversed(forest->graph);
    int w = end / 2;
    forest->work += 4 + 2 * out_degree(&graph, w);
    FOR_OUT (&graph, w, a) {
        int v = graph.out[a];
        if (v == forest->parent[w] || forest->parent[v] == w)
            continue;
        if (is_leaf || chains->two_way[v] == TWO_WAY_ALL) {
            if (!is_spare(forest, v))
                reach(chains, 2 * forest->parent[v], end, v);
            else if (v != start / 2)
                return v;
        }
        if (!is_leaf || chains->two_way[v] != TWO_WAY_NOT) {
            if (would_lose(forest, v))
                reach(chains, 2 * forest->child_bits[v] + 1, end, v);
            else if (would_gain(forest, v) && v != start / 2)
                return v;
        }
    }
    return NONE;
}

/* What a failed search has seen leads nowhere, and stays marked. */
static void search_from(Chains *chains, int start) {
    IntList *queue = &chains->queue;
    queue->count = 0;
    reach(chains, start, NONE, NONE);
    for (int i = 0; i < queue->count; i++) {
        int link = expand(chains, queue->at[i], start);
        if (link == NONE)
            continue;
        follow(chains, queue->at[i], link);
        for (int k = 0; k < queue->count; k++)
            chains->before[queue->at[k]] = UNSEEN;
        return;
    }
}

static TwoWay *find_two_way_paths(Scope *scope, const Forest *forest) {
    TwoWay *two_way = NEW_ZEROED(scope, TwoWay, forest->graph->n);
    for (int top = 0; top < forest->graph->n; top++) {
        if (!is_spare(forest, top) || !forest->instance->scores[top])
            continue;
        int last = top;
        while (would_lose(forest, last) && can_turn(forest, forest->child_bits[last]))
            last = forest->child_bits[last];
        bool goes_on = forest->children[last] > 0 && two_way_child(forest, last) == NONE;
        for (int v = last; v != forest->parent[top]; v = forest->parent[v])
            two_way[v] = goes_on ? TWO_WAY_ABOVE : TWO_WAY_ALL;
    }
    return two_way;
}

/* Where one kind is far scarcer, only that: a search for it would cover the whole graph. */
static IntList list_ends(Scope *scope, Forest *forest) {
    IntList leaves = {.scope = scope}, spare = {.scope = scope};
    for (int v = 0; v < forest->graph->n; v++) {
        if (would_gain(forest, v) && out_degree(forest->graph, v) > 0)
            PUSH(&leaves, 2 * v);
        if (is_spare(forest, v) && in_degree(forest->graph, v) > 0)
            PUSH(&spare, 2 * v + 1);
    }
    IntList ends = leaves.count < spare.count ? leaves : spare,
            common = leaves.count < spare.count ? spare : leaves;
    if (ends.count >= common.count / SCARCITY)
        for (int i = 0; i < common.count; i++)
            PUSH(&ends, common.at[i]);
    random_shuffle(forest->random, ends.at, ends.count);
    return ends;
}

void follow_chains(Scope *scope, Forest *forest, int goal) {
    Scope *scratch = scope_open(scope);
    int n = forest->graph->n;
    Chains chains = {forest,
                     find_two_way_paths(scratch, forest),
                     ints_filled(scratch, 2 * n, UNSEEN),
                     NEW(scratch, int, 2 * n),
                     {.scope = scratch},
                     {.scope = scratch}};
    IntList ends = list_ends(scratch, forest);
    int64_t left = PASSES * (4 * (int64_t)n + 2 * (int64_t)forest->graph->m);
    for (int i = 0; i < ends.count && left > 0 && forest->score < goal; i++) {
        int end = ends.at[i];
        forest->work = 2;
        if (end % 2 == 0 ? would_gain(forest, end / 2) : is_spare(forest, end / 2))
            search_from(&chains, end);
        left = scope_spend(scope, forest->work) ? 0 : left - forest->work;
    }
    scope_spend(scope, 6 * (int64_t)n);
    scope_close(scratch);
}
