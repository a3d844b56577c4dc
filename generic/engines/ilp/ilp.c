#include "engines/ilp/ilp.h"

#include <limits.h>
#include <math.h>

#include "engines/ilp/exchange.h"
#include "engines/ilp/program.h"
#include "engines/ilp/rounding.h"
#include "engines/ilp/session.h"

enum {
    EXCHANGE_EFFORT = 200, /* for each node: about the cost of a linear program */
    FIRST_STEPS = 1000,    /* of the simplex method, before its bound is first read */
    STALLED_ROUNDS = 30    /* of cuts at the root that gain next to nothing */
};

static const double NOTABLE_GAIN = 0.01;

typedef struct Search {
    const Instance *instance;
    const Settings *settings;
    Solution *best;
    Scope *scope;
    Formulation form;
    GlpkProgram program;
    Random random;
    int *parent;     /* room for a forest */
    int leaves_told; /* of the best solution that GLPK knows */
} Search;

static bool is_over(Search *search) {
    return solution_settled(search->best, search->settings) || scope_stopped(search->scope);
}

static void raise_bound(Search *search, int bound) {
    solution_raise_bound(search->scope, search->best, MIN(bound, search->best->leaves), NULL);
}

static void try_point(Search *search, const double *point) {
    const Digraph *graph = search->form.graph;
    if (!round_point(search->scope, &search->form, point, search->parent))
        return;
    solution_offer(search->scope, search->best, search->parent, graph->n);
    if (is_over(search) || !uses(search->settings, TECHNIQUE_LOCAL_SEARCH))
        return;
    int64_t effort = (int64_t)graph->n * EXCHANGE_EFFORT;
    exchange_arcs(search->scope, &search->form, &search->random, effort, search->parent);
    solution_offer(search->scope, search->best, search->parent, graph->n);
}

/* Solves the current linear program in ever longer runs. False if the search must end instead. */
static bool optimize(Search *search) {
    GlpkProgram *program = &search->program;
    bool restarted = false;
    for (int steps = FIRST_STEPS; program_milliseconds(program) > 0;
         steps = MIN(steps, INT_MAX / 2) * 2) {
        int code = program_solve(program, steps);
        raise_bound(search, program_bound(program));
        if (code == 0)
            try_point(search, program->point);
        if (is_over(search) || code == GLP_ETMLIM)
            return false;
        if (code == 0)
            return true;
        if (code != GLP_EITLIM) {
            /* Numerical trouble, which a fresh basis may cure. */
            if (restarted)
                return false;
            restarted = true;
            glp_std_basis(program->problem);
        }
    }
    return false;
}

/* Cuts that are added here hold in the whole tree. True if branching is needed. */
static bool cut_at_root(Search *search) {
    GlpkProgram *program = &search->program;
    double level = INFINITY;
    for (int stalled = 0; optimize(search); stalled++) {
        double picks = glp_get_obj_val(program->problem);
        if (picks < level - NOTABLE_GAIN) {
            level = picks;
            stalled = 0;
            program_drop_slack_cuts(program);
        }
        if (stalled == STALLED_ROUNDS || program_add_cuts(program) == 0)
            return optimize(search);
    }
    return false;
}

static void share_best(Search *search, glp_tree *tree) {
    if (search->best->leaves >= search->leaves_told)
        return;
    search->leaves_told = search->best->leaves;
    double *columns = search->program.values;
    point_of_forest(search->scope, &search->form, search->best->parent, columns + 1);
    glp_ios_heur_sol(tree, columns);
}

/* GLPK's own rules are slow on large programs, and cannot be stopped. */
static void branch_on_most_fractional(Search *search, glp_tree *tree) {
    const double *point = search->program.point;
    int choice = NONE;
    for (int j = 0; j < search->form.variables; j++)
        if (glp_ios_can_branch(tree, j + 1) &&
            (choice == NONE || fabs(point[j] - 0.5) <= fabs(point[choice] - 0.5)))
            choice = j;
    glp_ios_branch_upon(tree, choice + 1, GLP_UP_BRNCH);
}

static void on_event(glp_tree *tree, void *data) {
    Search *search = data;
    GlpkProgram *program = &search->program;
    switch (glp_ios_reason(tree)) {
    case GLP_IROWGEN:
        (void)scope_spend(search->scope, 50 * (int64_t)search->form.variables);
        program_read_point(program);
        if (program_add_cuts(program) == 0)
            try_point(search, program->point);
        break;
    case GLP_IHEUR:
        share_best(search, tree);
        break;
    case GLP_IBRANCH:
        branch_on_most_fractional(search, tree);
        break;
    case GLP_ISELECT:
        raise_bound(search, leaves_at_least(&search->form,
                                            glp_ios_node_bound(tree, glp_ios_best_node(tree))));
        break;
    default:
        break;
    }
    if (is_over(search))
        glp_ios_terminate(tree);
}

static void branch_and_cut(Search *search) {
    glp_prob *problem = search->program.problem;
    glp_iocp options;
    glp_init_iocp(&options);
    options.msg_lev = GLP_MSG_OFF;
    options.tm_lim = program_milliseconds(&search->program);
    options.cb_func = on_event;
    options.cb_info = search;
    /* These know nothing of the rows that are still to come. */
    options.presolve = options.sr_heur = options.fp_heur = options.ps_heur = GLP_OFF;
    /* The default tolerance grows with the objective, and could prune a whole leaf. */
    options.tol_obj = 1e-10;
    if (glp_intopt(problem, &options) == 0 && glp_mip_status(problem) == GLP_OPT)
        raise_bound(search, leaves_at_least(&search->form, glp_mip_obj_val(problem)));
}

static void solve_in_session(Scope *scope, void *data) {
    Search *search = data;
    search->scope = scope;
    search->form = formulate(scope, search->instance);
    const Digraph *graph = search->form.graph;
    int sinks = 0;
    for (int v = 0; v < graph->n; v++)
        sinks += out_degree(graph, v) == 0;
    raise_bound(search, sinks);
    if (is_over(search))
        return;
    double *origin = NEW_ZEROED(scope, double, search->form.variables);
    search->parent = NEW(scope, int, graph->n);
    try_point(search, origin);
    scope_free(scope, origin);
    if (!is_over(search) && program_load(scope, &search->form, &search->program) &&
        cut_at_root(search))
        branch_and_cut(search);
}

void ilp_solve(Scope *scope, const Instance *instance, const Settings *settings, Solution *best) {
    if (solution_settled(best, settings) || scope_stopped(scope))
        return;
    scope_stage(scope, "ilp");
    Search search = {.instance = instance,
                     .settings = settings,
                     .best = best,
                     .random = {settings->seed},
                     .leaves_told = INT_MAX};
    glpk_session(scope, solve_in_session, &search);
}
