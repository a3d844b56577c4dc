#include "check/tour.h"

const char *const OBSTACLE_NAMES[] = {"unreachable", "separator", "bottleneck", "deadends", NULL};

static void check_end(const Checker *checker, const char *verb, int actual, int wanted) {
    if (wanted != NONE && actual != wanted)
        REFUSE(checker, "the path %s at \"%.200s\", not at \"%.200s\"", verb,
               checker_name(checker, actual), checker_name(checker, wanted));
}

void check_tour(const Checker *checker, const TourQuestion *question, const int *nodes, int count) {
    if (count < 1 + question->cycle)
        REFUSE(checker, "%s", count ? "a cycle needs two or more nodes" : "the path is empty");
    check_path_partition(checker, (Groups){(int[]){0, count}, (int *)nodes}, 1);
    int first = nodes[0], last = nodes[count - 1];
    check_end(checker, "starts", first, question->from);
    check_end(checker, "ends", last, question->to);
    if (question->cycle && !digraph_has_arc(checker->graph, last, first))
        REFUSE(checker, "the cycle does not close: there is no arc from \"%.200s\" to \"%.200s\"",
               checker_name(checker, last), checker_name(checker, first));
}

bool check_tour_is_void(const Checker *checker, const TourQuestion *question) {
    int n = checker->graph->n, from = question->from, to = question->to;
    if (n < 1 + question->cycle)
        return true;
    if (from == NONE || to == NONE)
        return false;
    return from == to ? n > 1 : question->cycle && !digraph_has_arc(checker->graph, to, from);
}

/* A cycle can be turned to suit one given end. With two it is a path between them. */
static TourQuestion plainest(const TourQuestion *question) {
    if (question->cycle && (question->from == NONE || question->to == NONE))
        return (TourQuestion){NONE, NONE, true};
    return (TourQuestion){question->from, question->to, false};
}

static bool usable(const TourQuestion *question, int tail, int head) {
    return head != question->from && tail != question->to;
}

static bool reaches(const Checker *checker, const TourQuestion *question, int start, int goal) {
    const Digraph *graph = checker->graph;
    bool *seen = NEW_ZEROED(checker->scope, bool, graph->n);
    int *queue = NEW(checker->scope, int, graph->n), count = 0;
    seen[queue[count++] = start] = true;
    for (int i = 0; i < count; i++)
        FOR_OUT (graph, queue[i], a)
            if (!seen[graph->out[a]] && usable(question, queue[i], graph->out[a]))
                seen[queue[count++] = graph->out[a]] = true;
    return seen[goal];
}

/* The parts of the graph without the marked nodes, as disjoint sets. */
static int *parts_without(const Checker *checker, const bool *marked) {
    const Digraph *graph = checker->graph;
    int *leader = ints_identity(checker->scope, graph->n);
    for (int v = 0; v < graph->n; v++)
        FOR_OUT (graph, v, a)
            if (!marked[v] && !marked[graph->out[a]]) {
                int head_part = set_find(leader, graph->out[a]);
                leader[set_find(leader, v)] = head_part;
            }
    return leader;
}

/* Taking nodes out of a path or a cycle leaves only so many stretches, each within one part. */
static bool separates(const Checker *checker, const TourQuestion *question, const bool *marked,
                      int count) {
    const int *leader = parts_without(checker, marked);
    int parts = 0;
    for (int v = 0; v < checker->graph->n; v++)
        parts += !marked[v] && leader[v] == v;
    if (question->cycle)
        return parts > MAX(count, 1);
    return parts > count + 1 - (question->from != NONE && marked[question->from]) -
                       (question->to != NONE && marked[question->to]);
}

/* A path cannot both enter and leave a part that has one neighbour, so it has an end there. */
static bool leaves_dead_ends(const Checker *checker, const TourQuestion *question,
                             const bool *marked) {
    const Digraph *graph = checker->graph;
    int *leader = parts_without(checker, marked),
        *door = ints_filled(checker->scope, graph->n, NONE);
    bool *excused = NEW_ZEROED(checker->scope, bool, graph->n);
    for (int v = 0; v < graph->n; v++) {
        excused[set_find(leader, v)] |= v == question->from || v == question->to;
        FOR_OUT (graph, v, a) {
            if (marked[v] == marked[graph->out[a]])
                continue;
            int outside = marked[v] ? v : graph->out[a];
            int part = set_find(leader, marked[v] ? graph->out[a] : v);
            excused[part] |= door[part] != NONE && door[part] != outside;
            door[part] = outside;
        }
    }
    int dead_ends = 0;
    for (int v = 0; v < graph->n; v++)
        dead_ends += door[v] != NONE && !excused[v];
    return dead_ends > (question->from == NONE) + (question->to == NONE);
}

/* Each node but the last of a path has a successor of its own. */
static bool crowds(const Checker *checker, const TourQuestion *question, const bool *marked,
                   int count) {
    const Digraph *graph = checker->graph;
    int successors = 0;
    for (int v = 0; v < graph->n; v++) {
        bool follows = false;
        FOR_IN (graph, v, a)
            follows |= marked[graph->in[a]] && usable(question, graph->in[a], v);
        successors += follows;
    }
    bool holds_last = !question->cycle && (question->to == NONE || marked[question->to]);
    return successors < count - holds_last;
}

void check_obstacle(const Checker *checker, const TourQuestion *question, Obstacle obstacle,
                    const int *witness, int count) {
    TourQuestion plain = plainest(question);
    bool *marked = NEW_ZEROED(checker->scope, bool, checker->graph->n), proven;
    for (int i = 0; i < count; i++) {
        if (marked[witness[i]])
            REFUSE(checker, "the witness lists \"%.200s\" twice",
                   checker_name(checker, witness[i]));
        marked[witness[i]] = true;
    }
    if (obstacle == OBSTACLE_UNREACHABLE)
        proven = count == 2 && !reaches(checker, &plain, witness[0], witness[1]) &&
                 (plain.cycle || !reaches(checker, &plain, witness[1], witness[0]));
    else if (obstacle == OBSTACLE_DEAD_ENDS)
        proven = leaves_dead_ends(checker, &plain, marked);
    else
        proven =
            (obstacle == OBSTACLE_SEPARATOR ? separates : crowds)(checker, &plain, marked, count);
    if (!proven)
        REFUSE(checker, "the witness does not show the obstacle \"%s\"", OBSTACLE_NAMES[obstacle]);
}

Instance tour_instance(const Checker *checker, const TourQuestion *question) {
    const Digraph *graph = checker->graph;
    TourQuestion plain = plainest(question);
    bool *keep = NEW(checker->scope, bool, graph->m);
    for (int u = 0; u < graph->n; u++)
        FOR_OUT (graph, u, a)
            keep[a] = usable(&plain, u, graph->out[a]);
    return (Instance){.graph = digraph_filtered(checker->scope, graph, keep),
                      .paths = true,
                      .root = NONE,
                      .closed = plain.cycle};
}

bool check_tour_refuted(const Checker *checker, const Instance *instance,
                        const Certificate *certificate) {
    Proven proven = check_proof(checker, instance, certificate);
    return proven.none || proven.leaves > (instance->closed ? 0 : 1);
}
