#include "engines/hamilton/portfolio.h"

#include "engines/hamilton/reduce/alternation.h"
#include "engines/hamilton/reduce/separators.h"
#include "engines/hamilton/schedule.h"

/* Reductions nest. A fixed point is rarely more than a few deep, and the stack is small. */
enum { MAX_DEPTH = 40 };
enum { PROBING_PER_EDGE = 1000, MOST_PROBING = 100000000 };

typedef struct Job {
    const Settings *settings;
    const char *method;
    int depth;
} Job;

/* A step settles the graph, or hands it or something smaller to a later step. */
typedef Outcome Step(Scope *scope, Job *job, const Ugraph *graph, bool *tour);

static Step reduce_fully;

static Outcome settled_by(Scope *scope, Job *job, Technique technique, Outcome outcome) {
    note_technique(scope, technique);
    job->method = technique == TECHNIQUE_FORCING ? "forcing" : "separators";
    return outcome;
}

/* Runs a step on a smaller graph, and copies its tour to the edges' origins. */
static Outcome descend(Scope *scope, Job *job, Step *step, const GraphPart *part, bool *tour) {
    Scope *inner = scope_open(scope);
    bool *inner_tour = NEW(inner, bool, part->graph.m);
    job->depth++;
    Outcome outcome = step(inner, job, &part->graph, inner_tour);
    job->depth--;
    for (int e = 0; outcome == OUTCOME_FOUND && e < part->graph.m; e++)
        if (part->origin[e] != NONE)
            tour[part->origin[e]] = inner_tour[e];
    scope_close(inner);
    return outcome;
}

static Outcome search(Scope *scope, Job *job, const Ugraph *graph, bool *tour) {
    return schedule_search(scope, graph, job->settings, tour, &job->method);
}

static Outcome split(Scope *scope, Job *job, const Ugraph *graph, bool *tour) {
    SplitGraph parts = {0};
    if (uses(job->settings, TECHNIQUE_SEPARATORS))
        parts = split_at_cuts(scope, graph);
    if (parts.impossible)
        return settled_by(scope, job, TECHNIQUE_SEPARATORS, OUTCOME_NONE);
    if (parts.count == 0)
        return search(scope, job, graph, tour);
    note_technique(scope, TECHNIQUE_SEPARATORS);
    for (int e = 0; e < graph->m; e++)
        tour[e] = true;
    Outcome outcome = OUTCOME_FOUND;
    for (int i = 0; i < parts.count && outcome == OUTCOME_FOUND; i++)
        outcome = descend(scope, job, reduce_fully, &parts.at[i], tour);
    return outcome;
}

static bool shrinks(const Forcing *forcing) {
    for (int v = 0; v < forcing->graph->n; v++)
        if (forcing->missing[v] == 0)
            return true;
    for (int i = 0; i < forcing->decided; i++)
        if (!forcing->graph->edges[forcing->trail[i].edge].forced)
            return true;
    return false;
}

/* Hands what forcing has left open to the next step. */
static Outcome contract(Scope *scope, Job *job, Forcing *forcing, Step *next, bool *tour) {
    if (scope_stopped(forcing->scope))
        return OUTCOME_UNKNOWN;
    forcing_read(forcing, tour);
    if (forcing->chosen == forcing->graph->n)
        return settled_by(scope, job, TECHNIQUE_FORCING, OUTCOME_FOUND);
    note_technique(scope, TECHNIQUE_FORCING);
    int *origin;
    GraphPart rest = {.graph = forcing_contract(scope, forcing, &origin)};
    rest.origin = origin;
    scope_close(forcing->scope);
    return descend(scope, job, next, &rest, tour);
}

static Outcome reduce_fully(Scope *scope, Job *job, const Ugraph *graph, bool *tour) {
    if (scope_stopped(scope))
        return OUTCOME_UNKNOWN;
    if (job->depth >= MAX_DEPTH)
        return search(scope, job, graph, tour);
    if (!uses(job->settings, TECHNIQUE_FORCING))
        return split(scope, job, graph, tour);
    scope_stage(scope, "forcing");
    Forcing forcing;
    int64_t probing = MIN(PROBING_PER_EDGE * (int64_t)graph->m, MOST_PROBING);
    /* Each rule runs only once the cheaper ones have no more to give. */
    if (!forcing_start(scope_open(scope), graph, &forcing) ||
        !(shrinks(&forcing) || settle_by_alternation(&forcing, job->settings->seed)) ||
        !(shrinks(&forcing) || forcing_probe(&forcing, probing)))
        return settled_by(scope, job, TECHNIQUE_FORCING, OUTCOME_NONE);
    if (shrinks(&forcing) || forcing.chosen == graph->n)
        return contract(scope, job, &forcing, reduce_fully, tour);
    scope_close(forcing.scope);
    return split(scope, job, graph, tour);
}

/* Most graphs are easy, and for those the dearer reductions would be most of the work. */
static Outcome first_try(Scope *scope, Job *job, const Ugraph *graph, bool *tour) {
    Outcome outcome = schedule_first_try(scope, graph, job->settings, tour, &job->method);
    return outcome != OUTCOME_UNKNOWN ? outcome : reduce_fully(scope, job, graph, tour);
}

static Outcome reduce_quickly(Scope *scope, Job *job, const Ugraph *graph, bool *tour) {
    if (!uses(job->settings, TECHNIQUE_FORCING))
        return first_try(scope, job, graph, tour);
    scope_stage(scope, "forcing");
    Forcing forcing;
    if (!forcing_start(scope_open(scope), graph, &forcing))
        return settled_by(scope, job, TECHNIQUE_FORCING, OUTCOME_NONE);
    if (shrinks(&forcing))
        return contract(scope, job, &forcing, first_try, tour);
    scope_close(forcing.scope);
    return first_try(scope, job, graph, tour);
}

/* The algorithms look only at edges, and would overlook such a node. */
static bool has_isolated_node(const Ugraph *graph) {
    for (int v = 0; v < graph->n; v++)
        if (ugraph_degree(graph, v) == 0)
            return true;
    return false;
}

Outcome portfolio_solve(Scope *scope, const Ugraph *graph, const Settings *settings, bool *tour,
                        const char **method) {
    Scope *scratch = scope_open(scope);
    Job job = {.settings = settings, .method = "forcing"};
    Outcome outcome =
        has_isolated_node(graph) ? OUTCOME_NONE : reduce_quickly(scratch, &job, graph, tour);
    if (outcome != OUTCOME_UNKNOWN)
        *method = job.method;
    scope_close(scratch);
    return outcome;
}
