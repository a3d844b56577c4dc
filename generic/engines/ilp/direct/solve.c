/* ilp_answer: first the count that the problem asks for, and then the cost. */
#include <math.h>
#include <string.h>

#include "engines/ilp/direct/decode.h"
#include "engines/ilp/direct/guess.h"
#include "engines/ilp/direct/reach.h"
#include "engines/ilp/glpk/branch_cut.h"
#include "engines/ilp/glpk/session.h"

/* Wider than GLPK's own, so that no solution that it accepts is missed. */
static const double INTEGER_TOLERANCE = 1e-4;

typedef struct DirectSearch {
    Formulation form;
    const Settings *settings;
    Scope *scope; /* the session's */
    Incumbent best;
    double *candidate;
    bool is_costing; /* the objective is the cost */
    Random random;
} DirectSearch;

static void separate(void *data, const double *point, Model *cuts) {
    DirectSearch *search = data;
    separate_reach(search->scope, &search->form, point, cuts);
}

static bool report(void *data) {
    const DirectSearch *search = data;
    int sign = maximizes(search->form.question) ? -1 : 1;
    if (!search->is_costing && search->best.value != UNATTAINED)
        scope_report(search->scope, sign * (int)search->best.value, sign * (int)search->best.bound);
    int goal = search->form.question->goal;
    return goal > 0 && (search->best.value <= -goal || search->best.bound > -goal);
}

/* Takes the candidate if it is better, and a solution. */
static void offer(DirectSearch *search) {
    const Model *model = &search->form.model;
    if (!model_holds(model, search->candidate))
        return;
    int64_t value = model_objective(model, search->candidate);
    if (value >= search->best.value)
        return;
    Scope *scratch = scope_open(search->scope);
    Model cuts = model_new(scratch);
    separate_reach(scratch, &search->form, search->candidate, &cuts);
    if (cuts.rows.count == 0 && !scope_stopped(scratch)) {
        memcpy(search->best.point, search->candidate,
               (size_t)model->variables.count * sizeof(double));
        search->best.value = value;
    }
    scope_close(scratch);
}

static void try_guess(DirectSearch *search, const double *point, Random *random) {
    if (search->best.value > search->best.bound &&
        guess_solution(search->scope, &search->form, point, random, search->candidate))
        offer(search);
}

static void try_point(void *data, const double *point) {
    DirectSearch *search = data;
    bool is_integer = true;
    for (int j = 0; j < search->form.model.variables.count; j++) {
        search->candidate[j] = round(point[j]);
        is_integer &= fabs(search->candidate[j] - point[j]) < INTEGER_TOLERANCE;
    }
    if (is_integer)
        offer(search);
    if (search->form.graph->n == 0)
        return;
    /* The local search heeds neither costs nor rules. */
    bool may_search = uses(search->settings, TECHNIQUE_LOCAL_SEARCH) && !search->is_costing &&
                      !search->form.question->rules;
    try_guess(search, point, may_search ? &search->random : NULL);
}

static void run_in_session(Scope *scope, void *data) {
    DirectSearch *search = data;
    const Model *model = &search->form.model;
    search->scope = scope;
    search->candidate = NEW(scope, double, model->variables.count);
    try_point(search, NEW_ZEROED(scope, double, model->variables.count));
    glpk_minimize(scope, model, &(Callbacks){search, separate, try_point, report, NULL},
                  &search->best);
}

static void run_session(Scope *scope, void *search) {
    glpk_session(scope, run_in_session, search);
}

/* Minimizes the objective that is set, from the solution that is known and this bound. */
static int64_t minimize(Scope *scope, DirectSearch *search, int64_t bound) {
    search->best.bound = bound;
    if (search->best.value != UNATTAINED)
        search->best.value = model_objective(&search->form.model, search->best.point);
    if (!scope_stopped(scope))
        scope_attempt(scope, run_session, search);
    return search->best.bound;
}

/* A solution has a leaf or a path, unless there is nothing to cover, and a node that is no tail. */
static int plain_bound(const IlpQuestion *question) {
    const Digraph *graph = question->graph;
    if (maximizes(question))
        return MIN(0, 1 - graph->n);
    return (question->problem == ILP_ARC_WALKS ? graph->m : graph->n) > 0;
}

/* Until there is a solution, progress is that of single nodes, or single arcs. */
static void report_start(Scope *scope, const IlpQuestion *question) {
    const Digraph *graph = question->graph;
    if (maximizes(question))
        scope_report(scope, 0, -plain_bound(question));
    else
        scope_report(scope, question->problem == ILP_ARC_WALKS ? graph->m : graph->n,
                     plain_bound(question));
}

/* At most one arc enters each node. */
static int64_t plain_cost_bound(const Formulation *form) {
    int64_t bound = 0;
    for (int v = 0; v < form->graph->n; v++) {
        int64_t least = 0;
        FOR_IN (form->graph, v, a)
            least = MIN(least, weight_of(form, form->graph->in[a], v));
        bound += least;
    }
    return bound;
}

static int64_t minimize_cost(Scope *scope, DirectSearch *search) {
    search->is_costing = true;
    set_objective(&search->form, search->form.question->leaf_price, true);
    return minimize(scope, search, plain_cost_bound(&search->form));
}

IlpAnswer ilp_answer(Scope *scope, const IlpQuestion *question, const Settings *settings) {
    if (scope_stopped(scope))
        return (IlpAnswer){.outcome = OUTCOME_UNKNOWN};
    scope_stage(scope, "ilp");
    report_start(scope, question);
    DirectSearch search = {.form = formulate(scope, question),
                           .settings = settings,
                           .best.value = UNATTAINED,
                           .random = {settings->seed}};
    search.best.point = NEW(scope, double, search.form.model.variables.count);
    int64_t bound = plain_bound(question), cost_bound = 0;
    if (question->is_leaf_priced || (question->weights && question->problem == ILP_HAMPATH)) {
        cost_bound = minimize_cost(scope, &search);
    } else {
        set_objective(&search.form, 1, false);
        bound = minimize(scope, &search, bound);
        if (question->weights && search.best.value != UNATTAINED) {
            limit_leaves(&search.form, (int)search.best.value);
            cost_bound = minimize_cost(scope, &search);
        }
    }
    if (search.best.value == UNATTAINED)
        return (IlpAnswer){.outcome =
                               search.best.bound == UNATTAINED ? OUTCOME_NONE : OUTCOME_UNKNOWN};
    IlpAnswer answer = decode_solution(scope, &search.form, search.best.point);
    answer.bound = (int)(maximizes(question) ? -bound : bound);
    answer.cost_bound = cost_bound;
    return answer;
}
