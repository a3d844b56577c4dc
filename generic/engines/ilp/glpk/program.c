#include "engines/ilp/glpk/program.h"

#include <float.h>
#include <limits.h>
#include <math.h>

enum { BATCH = 1 << 14, MESSAGE_MILLISECONDS = 20 };

/* The shortest solve costs about this many times as much as the load. */
enum { PASSES_IN_SOLVE = 3 };

static const double SLACK = 0.5;

static bool load_columns(Scope *scope, GlpkProgram *program) {
    glp_prob *problem = program->problem;
    int count = program->model->variables.count;
    for (int j = 0; j < count; j++) {
        const ModelVariable *variable = &program->model->variables.at[j];
        if (j % BATCH == 0)
            glp_add_cols(problem, MIN(BATCH, count - j));
        glp_set_col_kind(problem, j + 1, GLP_IV);
        glp_set_col_bnds(problem, j + 1, variable->least < variable->most ? GLP_DB : GLP_FX,
                         variable->least, variable->most);
        glp_set_obj_coef(problem, j + 1, (double)variable->cost);
        if (scope_spend(scope, 20))
            return false;
    }
    return true;
}

static bool load_rows(Scope *scope, GlpkProgram *program, const Model *model) {
    static const int TYPES[] = {GLP_UP, GLP_FX, GLP_LO};
    for (int i = 0, t = 0; i < model->rows.count; i++) {
        const ModelRow *row = &model->rows.at[i];
        int number = glp_add_rows(program->problem, 1), length = 0;
        for (; t < model->terms.count && model->terms.at[t].row == i; t++) {
            program->indices[++length] = model->terms.at[t].variable + 1;
            program->values[length] = model->terms.at[t].factor;
        }
        glp_set_row_bnds(program->problem, number, TYPES[row->relation - '<'], row->limit,
                         row->limit);
        glp_set_mat_row(program->problem, number, length, program->indices, program->values);
        if (scope_spend(scope, 20 + 10 * (int64_t)length))
            return false;
    }
    return true;
}

bool program_load(Scope *scope, const Model *model, GlpkProgram *program) {
    double started = clock_seconds();
    *program = (GlpkProgram){.scope = scope,
                             .model = model,
                             .problem = glp_create_prob(),
                             .point = NEW(scope, double, model->variables.count),
                             .indices = NEW(scope, int, model->variables.count + 1),
                             .values = NEW(scope, double, model->variables.count + 1)};
    glp_set_obj_coef(program->problem, 0, model->constant);
    /* A load that leaves no time for a solve ends early, and so is freed before the limit. */
    Scope *loading = scope_open(scope);
    scope_limit_seconds(loading, scope_seconds_left(scope) / (1 + PASSES_IN_SOLVE));
    bool loaded = load_columns(loading, program) && load_rows(loading, program, model);
    scope_close(loading);
    program->pass_seconds = clock_seconds() - started;
    return loaded;
}

void program_add_cuts(GlpkProgram *program, const Model *cuts) {
    (void)load_rows(program->scope, program, cuts);
}

static double row_limit(glp_prob *problem, int row) {
    return glp_get_row_type(problem, row) == GLP_LO ? glp_get_row_lb(problem, row)
                                                    : glp_get_row_ub(problem, row);
}

void program_drop_slack_cuts(GlpkProgram *program) {
    glp_prob *problem = program->problem;
    int rows = glp_get_num_rows(problem), count = 0;
    int *slack = NEW(program->scope, int, rows + 1);
    for (int row = program->model->rows.count + 1; row <= rows; row++)
        if (glp_get_row_stat(problem, row) == GLP_BS &&
            fabs(glp_get_row_prim(problem, row) - row_limit(problem, row)) > SLACK)
            slack[++count] = row;
    if (count > 0)
        glp_del_rows(problem, count, slack);
    scope_free(program->scope, slack);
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
        return glp_get_status(problem) == GLP_NOFEAS ? GLP_ENOPFS : GLP_EFAIL;
    if (code == 0)
        program_read_point(program);
    return code;
}

void program_read_point(GlpkProgram *program) {
    for (int j = 0; j < program->model->variables.count; j++)
        program->point[j] = glp_get_col_prim(program->problem, j + 1);
}

/* After Neumaier and Shcherbina, "Safe bounds in linear and mixed-integer linear programming". */
long double program_bound(const GlpkProgram *program) {
    const Model *model = program->model;
    glp_prob *problem = program->problem;
    long double *paid = NEW_ZEROED(program->scope, long double, model->variables.count);
    long double bound = model->constant, error = 0; /* in units of the last place */
    for (int row = glp_get_num_rows(problem); row > 0; row--) {
        long double price = glp_get_row_dual(problem, row);
        if (price == 0 || glp_get_row_type(problem, row) == (price > 0 ? GLP_UP : GLP_LO))
            continue;
        bound += price * row_limit(problem, row);
        error += fabsl(bound);
        for (int i = glp_get_mat_row(problem, row, program->indices, program->values); i > 0; i--) {
            int j = program->indices[i] - 1;
            paid[j] += price * program->values[i];
            error += fabsl(paid[j]) * model->variables.at[j].most;
        }
    }
    for (int j = 0; j < model->variables.count; j++) {
        const ModelVariable *variable = &model->variables.at[j];
        long double reduced = variable->cost - paid[j];
        long double gain = reduced * (reduced > 0 ? variable->least : variable->most);
        bound += gain;
        error += gain == 0 ? 0 : fabsl(gain) + fabsl(bound);
    }
    scope_free(program->scope, paid);
    return bound - 2 * LDBL_EPSILON * error;
}
