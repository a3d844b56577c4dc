#include "engines/ilp/glpk/branch_cut.h"

#include <limits.h>
#include <math.h>
#include <string.h>

enum {
    FIRST_STEPS = 1000, /* of the simplex method, before its bound is first read */
    STALLED_ROUNDS = 30 /* of cuts at the root that gain next to nothing */
};

static const double NOTABLE_GAIN = 0.01, TOLERANCE = 1e-4;

/* Of the largest cost, for each row: what GLPK's tolerances may hide from it in the tree. */
static const double RELATIVE_ERROR = 5e-10;

typedef struct BranchAndCut {
    Scope *scope;
    const Callbacks *callbacks;
    Incumbent *best;
    GlpkProgram program;
    Model cuts;
    int64_t value_told; /* of the best solution that GLPK knows */
    double margin;      /* whole units to take off a bound that rests on GLPK's word */
} BranchAndCut;

static bool is_over(BranchAndCut *search) {
    return search->callbacks->report(search->callbacks->data) ||
           search->best->value <= search->best->bound || scope_stopped(search->scope);
}

static void raise_bound(BranchAndCut *search, long double bound) {
    Incumbent *best = search->best;
    if (bound > best->bound && bound < 0x1p62)
        best->bound = MIN((int64_t)ceill(bound - TOLERANCE), best->value);
}

/* If a solution is known, this is numerical trouble and proves nothing. */
static void note_infeasible(BranchAndCut *search) {
    if (search->best->value == UNATTAINED)
        search->best->bound = UNATTAINED;
}

static void round_point(BranchAndCut *search) {
    search->callbacks->round(search->callbacks->data, search->program.point);
}

static int add_cuts(BranchAndCut *search) {
    search->cuts.rows.count = search->cuts.terms.count = 0;
    search->callbacks->separate(search->callbacks->data, search->program.point, &search->cuts);
    program_add_cuts(&search->program, &search->cuts);
    return search->cuts.rows.count;
}

/* Solves the current linear program in ever longer runs. False if the search must end instead. */
static bool optimize(BranchAndCut *search) {
    GlpkProgram *program = &search->program;
    bool restarted = false;
    for (int steps = FIRST_STEPS; program_milliseconds(program) > 0;
         steps = MIN(steps, INT_MAX / 2) * 2) {
        int code = program_solve(program, steps);
        raise_bound(search, program_bound(program));
        if (code == GLP_ENOPFS)
            note_infeasible(search);
        if (code == 0)
            round_point(search);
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
static bool cut_at_root(BranchAndCut *search) {
    double level = -INFINITY;
    for (int stalled = 0; optimize(search); stalled++) {
        double objective = glp_get_obj_val(search->program.problem);
        if (objective > level + NOTABLE_GAIN) {
            level = objective;
            stalled = 0;
            program_drop_slack_cuts(&search->program);
        }
        if (stalled == STALLED_ROUNDS || add_cuts(search) == 0)
            return optimize(search);
    }
    return false;
}

static void share_best(BranchAndCut *search, glp_tree *tree) {
    if (search->best->value >= search->value_told)
        return;
    search->value_told = search->best->value;
    double *columns = search->program.values;
    memcpy(columns + 1, search->best->point,
           (size_t)search->program.model->variables.count * sizeof *columns);
    glp_ios_heur_sol(tree, columns);
}

/* GLPK's own rules are slow on large programs, and cannot be stopped. */
static void branch_on_most_fractional(BranchAndCut *search, glp_tree *tree) {
    const double *point = search->program.point;
    int choice = NONE;
    double largest = 0;
    for (int j = 0; j < search->program.model->variables.count; j++)
        if (glp_ios_can_branch(tree, j + 1) && fabs(point[j] - round(point[j])) >= largest) {
            largest = fabs(point[j] - round(point[j]));
            choice = j;
        }
    glp_ios_branch_upon(tree, choice + 1, GLP_UP_BRNCH);
}

/* GLPK has dropped the nodes that cannot beat its own best solution. */
static void bound_open_nodes(BranchAndCut *search, glp_tree *tree) {
    glp_prob *problem = search->program.problem;
    double bound = glp_ios_node_bound(tree, glp_ios_best_node(tree));
    if (glp_mip_status(problem) == GLP_FEAS)
        bound = MIN(bound, glp_mip_obj_val(problem));
    raise_bound(search, bound - search->margin);
}

static void on_event(glp_tree *tree, void *data) {
    BranchAndCut *search = data;
    switch (glp_ios_reason(tree)) {
    case GLP_IROWGEN:
        (void)scope_spend(search->scope, 50 * (int64_t)search->program.model->variables.count);
        program_read_point(&search->program);
        if (add_cuts(search) == 0)
            round_point(search);
        break;
    case GLP_IHEUR:
        share_best(search, tree);
        break;
    case GLP_IBRANCH:
        branch_on_most_fractional(search, tree);
        break;
    case GLP_ISELECT:
        bound_open_nodes(search, tree);
        break;
    default:
        break;
    }
    if (is_over(search))
        glp_ios_terminate(tree);
}

static double margin_for(const Model *model) {
    double largest = 0;
    for (int j = 0; j < model->variables.count; j++)
        largest = MAX(largest, fabs((double)model->variables.at[j].cost));
    return floor(largest * model->rows.count * RELATIVE_ERROR);
}

static void branch(BranchAndCut *search) {
    glp_prob *problem = search->program.problem;
    glp_iocp options;
    glp_init_iocp(&options);
    options.msg_lev = GLP_MSG_OFF;
    options.tm_lim = program_milliseconds(&search->program);
    options.cb_func = on_event;
    options.cb_info = search;
    /* These know nothing of the rows that are still to come. */
    options.presolve = options.sr_heur = options.fp_heur = options.ps_heur = GLP_OFF;
    /* The default tolerance grows with the objective, and could prune a whole unit. */
    options.tol_obj = 1e-10;
    search->margin = margin_for(search->program.model);
    if (glp_intopt(problem, &options) != 0)
        return;
    if (glp_mip_status(problem) == GLP_OPT)
        raise_bound(search, glp_mip_obj_val(problem) - search->margin);
    else if (glp_mip_status(problem) == GLP_NOFEAS)
        note_infeasible(search);
}

void glpk_minimize(Scope *scope, const Model *model, const Callbacks *callbacks, Incumbent *best) {
    BranchAndCut search = {.scope = scope,
                           .callbacks = callbacks,
                           .best = best,
                           .cuts = model_new(scope),
                           .value_told = UNATTAINED};
    if (is_over(&search) || !program_load(scope, model, &search.program))
        return;
    if (callbacks->set_basis)
        callbacks->set_basis(callbacks->data, search.program.problem);
    if (!is_over(&search) && cut_at_root(&search))
        branch(&search);
    (void)callbacks->report(callbacks->data);
}
