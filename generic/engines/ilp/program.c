#include "engines/ilp/program.h"

#include <limits.h>
#include <math.h>

#include "engines/ilp/crash.h"
#include "engines/ilp/separation.h"

enum { BATCH = 1 << 14, MESSAGE_MILLISECONDS = 20 };

/* The shortest solve costs about this many times as much as the load. */
enum { PASSES_IN_SOLVE = 3 };

static const double TOLERANCE = 1e-4, SLACK = 0.5;

static int tail_row(int v) {
    return 2 * v + 1;
}

static int head_row(int v) {
    return 2 * v + 2;
}

static bool load_degree_rows(Scope *scope, GlpkProgram *program) {
    const Formulation *form = program->form;
    for (int v = 0; v < form->graph->n; v++) {
        if (v % BATCH == 0)
            glp_add_rows(program->problem, 2 * MIN(BATCH, form->graph->n - v));
        glp_set_row_bnds(program->problem, tail_row(v), GLP_UP, 0, 1);
        glp_set_row_bnds(program->problem, head_row(v), GLP_UP, 0, !form->is_root[v]);
        if (scope_spend(scope, 20))
            return false;
    }
    return true;
}

static void load_column(GlpkProgram *program, int variable, int row, int other_row) {
    glp_prob *problem = program->problem;
    if (variable % BATCH == 0)
        glp_add_cols(problem, MIN(BATCH, program->form->variables - variable));
    glp_set_col_kind(problem, variable + 1, GLP_BV);
    glp_set_obj_coef(problem, variable + 1, variable < program->form->graph->m);
    glp_set_mat_col(problem, variable + 1, 2, (int[]){0, row, other_row}, (double[]){0, 1, 1});
}

static bool load_picks(Scope *scope, GlpkProgram *program) {
    const Digraph *graph = program->form->graph;
    for (int v = 0; v < graph->n; v++)
        FOR_OUT (graph, v, a) {
            load_column(program, a, tail_row(v), head_row(graph->out[a]));
            if (scope_spend(scope, 20))
                return false;
        }
    return true;
}

static bool load_roots(Scope *scope, GlpkProgram *program) {
    const Formulation *form = program->form;
    int *row_of = NEW_ZEROED(scope, int, form->components.count);
    for (int v = 0; v < form->graph->n && !scope_spend(scope, 20); v++) {
        if (form->root_variable[v] == NONE)
            continue;
        int *row = &row_of[form->components.of[v]];
        if (*row == 0) {
            *row = glp_add_rows(program->problem, 1);
            glp_set_row_bnds(program->problem, *row, GLP_FX, 1, 1);
        }
        load_column(program, form->root_variable[v], head_row(v), *row);
    }
    return !scope_stopped(scope);
}

static bool load_basis(Scope *scope, GlpkProgram *program) {
    const Digraph *graph = program->form->graph;
    CrashBasis basis = crash_basis(scope, graph);
    for (int v = 0; v < graph->n && !scope_spend(scope, 20); v++)
        if (basis.pick[v] != NONE) {
            int row = basis.head_is_tight[v] ? head_row(graph->out[basis.pick[v]]) : tail_row(v);
            glp_set_col_stat(program->problem, basis.pick[v] + 1, GLP_BS);
            glp_set_row_stat(program->problem, row, GLP_NU);
        }
    return !scope_stopped(scope);
}

bool program_load(Scope *scope, const Formulation *form, GlpkProgram *program) {
    double started = clock_seconds();
    *program = (GlpkProgram){.scope = scope,
                             .form = form,
                             .problem = glp_create_prob(),
                             .point = NEW(scope, double, form->variables),
                             .indices = NEW(scope, int, form->variables + 1),
                             .values = NEW(scope, double, form->variables + 1)};
    glp_set_obj_dir(program->problem, GLP_MAX);
    /* A load that leaves no time for a solve ends early, and so is freed before the limit. */
    Scope *loading = scope_open(scope);
    scope_limit_seconds(loading, scope_seconds_left(scope) / (1 + PASSES_IN_SOLVE));
    bool loaded = load_degree_rows(loading, program) && load_picks(loading, program) &&
                  load_roots(loading, program) && load_basis(loading, program);
    scope_close(loading);
    program->fixed_rows = glp_get_num_rows(program->problem);
    program->pass_seconds = clock_seconds() - started;
    return loaded;
}

int program_milliseconds(const GlpkProgram *program) {
    double left = scope_seconds_left(program->scope);
    if (left < PASSES_IN_SOLVE * program->pass_seconds)
        return 0;
    return (int)MIN(1000 * (left - program->pass_seconds) + 1, INT_MAX);
}

int program_solve(GlpkProgram *program, int steps) {
    glp_prob *problem = program->problem;
    glp_smcp options;
    glp_init_smcp(&options);
    options.meth = GLP_DUALP;
    options.it_lim = steps;
    options.tm_lim = program_milliseconds(program);
    options.msg_lev = GLP_MSG_ON; /* each message is a chance for the session to stop */
    options.out_frq = MESSAGE_MILLISECONDS;
    glp_set_it_cnt(problem, 0);
    int code = glp_simplex(problem, &options);
    (void)scope_spend(program->scope, (int64_t)(glp_get_it_cnt(problem) + 20) *
                                          (glp_get_num_rows(problem) + glp_get_num_cols(problem)));
    if (code == 0 && glp_get_status(problem) != GLP_OPT)
        return GLP_EFAIL;
    if (code == 0)
        program_read_point(program);
    return code;
}

void program_read_point(GlpkProgram *program) {
    for (int j = 0; j < program->form->variables; j++)
        program->point[j] = glp_get_col_prim(program->problem, j + 1);
}

int leaves_at_least(const Formulation *form, double picks) {
    int n = form->graph->n;
    return picks >= 0 && picks < n ? n - (int)floor(picks + TOLERANCE) : 0;
}

int program_bound(const GlpkProgram *program) {
    const Formulation *form = program->form;
    glp_prob *problem = program->problem;
    double *paid = NEW_ZEROED(program->scope, double, form->variables);
    long double picks = 0;
    for (int row = glp_get_num_rows(problem); row > 0; row--) {
        double price = glp_get_row_dual(problem, row);
        if (price <= 0 && glp_get_row_type(problem, row) == GLP_UP)
            continue;
        picks += price * glp_get_row_ub(problem, row);
        for (int i = glp_get_mat_row(problem, row, program->indices, program->values); i > 0; i--)
            paid[program->indices[i] - 1] += price * program->values[i];
    }
    for (int j = 0; j < form->variables; j++)
        picks += MAX(0, (j < form->graph->m) - paid[j]);
    scope_free(program->scope, paid);
    return leaves_at_least(form, (double)picks);
}

static void add_cut(void *data, const IntList *variables, int limit) {
    GlpkProgram *program = data;
    for (int i = 0; i < variables->count; i++) {
        program->indices[i + 1] = variables->at[i] + 1;
        program->values[i + 1] = variables->at[i] < program->form->graph->m ? 1 : -1;
    }
    int row = glp_add_rows(program->problem, 1);
    glp_set_row_bnds(program->problem, row, GLP_UP, 0, limit);
    glp_set_mat_row(program->problem, row, variables->count, program->indices, program->values);
}

int program_add_cuts(GlpkProgram *program) {
    return separate(program->scope, program->form, program->point, add_cut, program);
}

void program_drop_slack_cuts(GlpkProgram *program) {
    glp_prob *problem = program->problem;
    int rows = glp_get_num_rows(problem), count = 0;
    int *slack = NEW(program->scope, int, rows + 1);
    for (int row = program->fixed_rows + 1; row <= rows; row++)
        if (glp_get_row_stat(problem, row) == GLP_BS &&
            glp_get_row_prim(problem, row) < glp_get_row_ub(problem, row) - SLACK)
            slack[++count] = row;
    if (count > 0)
        glp_del_rows(problem, count, slack);
    scope_free(program->scope, slack);
}
