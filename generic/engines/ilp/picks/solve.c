#include "engines/ilp/picks/solve.h"

#include "engines/ilp/glpk/branch_cut.h"
#include "engines/ilp/glpk/session.h"
#include "engines/ilp/picks/crash.h"
#include "engines/ilp/picks/exchange.h"
#include "engines/ilp/picks/rounding.h"
#include "engines/ilp/picks/separation.h"

typedef struct PickSearch {
    const Instance *instance;
    const Settings *settings;
    Solution *best;
    Scope *scope;
    Picks form;
    Incumbent incumbent;
    Random random;
    int *parent; /* space for a forest */
} PickSearch;

static bool report(void *data) {
    PickSearch *search = data;
    int bound = (int)MIN(search->incumbent.bound, search->best->leaves);
    solution_raise_bound(search->scope, search->best, bound, NULL);
    return solution_settled(search->best, search->settings) || scope_stopped(search->scope);
}

static void try_point(void *data, const double *point) {
    PickSearch *search = data;
    int n = search->form.graph->n;
    if (!round_point(search->scope, &search->form, point, search->parent))
        return;
    solution_offer(search->scope, search->best, search->parent, n);
    if (!report(search) && uses(search->settings, TECHNIQUE_LOCAL_SEARCH)) {
        exchange_arcs(search->scope, &search->form, &search->random, search->parent);
        solution_offer(search->scope, search->best, search->parent, n);
    }
    if (!report(search) && search->best->leaves < search->incumbent.value) {
        point_of_forest(search->scope, &search->form, search->best->parent,
                        search->incumbent.point);
        search->incumbent.value = search->best->leaves;
    }
}

static void separate(void *data, const double *point, Model *cuts) {
    PickSearch *search = data;
    separate_picks(search->scope, &search->form, point, cuts);
}

static void set_basis(void *data, glp_prob *problem) {
    PickSearch *search = data;
    const Digraph *graph = search->form.graph;
    CrashBasis basis = crash_basis(search->scope, graph);
    for (int v = 0; v < graph->n && !scope_spend(search->scope, 20); v++)
        if (basis.pick[v] != NONE) {
            int row = basis.head_is_tight[v] ? 2 * graph->out[basis.pick[v]] + 1 : 2 * v;
            glp_set_col_stat(problem, basis.pick[v] + 1, GLP_BS);
            glp_set_row_stat(problem, row + 1, GLP_NU);
        }
}

static void solve_in_session(Scope *scope, void *data) {
    PickSearch *search = data;
    search->scope = scope;
    search->form = picks_new(scope, search->instance);
    const Digraph *graph = search->form.graph;
    for (int v = 0; v < graph->n; v++)
        search->incumbent.bound += out_degree(graph, v) == 0;
    if (report(search))
        return;
    search->parent = NEW(scope, int, graph->n);
    search->incumbent.point = NEW_ZEROED(scope, double, search->form.variables);
    try_point(search, search->incumbent.point);
    if (report(search))
        return;
    Model model = picks_model(scope, &search->form);
    glpk_minimize(scope, &model, &(Callbacks){search, separate, try_point, report, set_basis},
                  &search->incumbent);
}

void ilp_solve(Scope *scope, const Instance *instance, const Settings *settings, Solution *best) {
    if (solution_settled(best, settings) || scope_stopped(scope))
        return;
    scope_stage(scope, "ilp");
    PickSearch search = {.instance = instance,
                         .settings = settings,
                         .best = best,
                         .incumbent.value = UNATTAINED,
                         .random = {settings->seed}};
    glpk_session(scope, solve_in_session, &search);
}
