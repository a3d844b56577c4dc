#include "engines/auto/costs.h"

#include "engines/auto/exact/branch.h"
#include "engines/auto/presolve/prune.h"
#include "engines/auto/relax/proof.h"
#include "engines/auto/start/start.h"

enum { FIRST_TURN = 300000, FIRST_TURN_PER_NODE = 3000, TREE_SHARE = 6, IDLE_CUT_ROUNDS = 2 };

/* A smaller program is worth starting again for if it lacks this share of the arcs. */
static const double LEAST_DELETED = 0.4;

static void solve_piece(Scope *scope, Piece *piece, const Settings *settings, Random *random);

/* The instance without the arcs that the bound rules out, or no graph if they are too few. */
static Instance without_dear_arcs(Scope *scope, Cutter *cutter, int64_t goal) {
    const Relaxation *relaxation = &cutter->relaxation;
    Instance sparse = *relaxation->instance;
    const Digraph *graph = sparse.graph;
    piece_best(cutter->piece, cutter->parent);
    bool *keep = NEW(scope, bool, graph->m);
    int64_t *prices = NEW(scope, int64_t, graph->m);
    int kept = 0;
    for (int u = 0; u < graph->n; u++)
        FOR_OUT (graph, u, a) {
            int j = relaxation->columns.of_arc[a], v = graph->out[a];
            keep[a] = relaxation->bound.reduced[j] >= 0 || !is_ruled_out(relaxation, j, goal) ||
                      cutter->parent[v] == u || cutter->parent[u] == v;
            if (keep[a])
                prices[kept++] = sparse.costs->arc[a];
        }
    Costs *costs = NEW(scope, Costs, 1);
    *costs = (Costs){prices, sparse.costs->leaf, sparse.costs->most_leaves};
    sparse.costs = costs;
    sparse.graph =
        kept < (1 - LEAST_DELETED) * graph->m ? digraph_filtered(scope, graph, keep) : NULL;
    return sparse;
}

/* Supposes a better score, lets the bound delete the arcs, and goes on with the proof for the rest.
 */
static Proof proof_around(Scope *scope, const Relaxation *relaxation, Proof inner, int64_t limit) {
    Scope *scratch = scope_open(scope);
    ProofWriter writer = proof_writer_new(scope, scratch, relaxation);
    Multipliers sum = {.scope = scratch};
    list_bound_multipliers(relaxation, &sum);
    proof_will_use(&writer, sum.at, sum.count);
    proof_state_used(&writer);
    int better = row_reference(proof_suppose_score(&writer, limit + 1));
    PUSH(&sum, (Multiplier){better, relaxation->scale});
    proof_add_step(&writer, STEP_PROPAGATE, sum.at, sum.count, 1);
    int last = proof_append(&writer.rows, &inner);
    proof_add_step(&writer, STEP_CONCLUDE, (Multiplier[]){{better, 1}, {row_reference(last), 1}}, 2,
                   1);
    scope_close(scratch);
    return (Proof){writer.rows.count, writer.rows.at, limit};
}

typedef struct Job {
    Piece *piece;
    const Settings *settings;
    Random *random;
} Job;

static void run_job(Scope *scope, void *data) {
    const Job *job = data;
    solve_piece(scope, job->piece, job->settings, job->random);
}

/* True if the rest of the work was done on fewer arcs. */
static bool solve_sparser(Scope *scope, Cutter *cutter) {
    Piece *piece = cutter->piece;
    int64_t goal = piece->score + 1;
    if (!piece->instance.costs || !uses(cutter->settings, TECHNIQUE_FIXING) ||
        !relaxation_optimize(scope, &cutter->relaxation, goal))
        return false;
    Scope *inner = scope_open(scope);
    Piece sparse = {.instance = without_dear_arcs(inner, cutter, goal),
                    .parent = cutter->parent,
                    .score = piece->score,
                    .limit = piece->limit,
                    .proof.limit = NO_LIMIT,
                    .tally = piece->tally};
    bool is_sparser = sparse.instance.graph;
    if (is_sparser) {
        note_technique(scope, TECHNIQUE_FIXING);
        scope_attempt(inner, run_job, &(Job){&sparse, cutter->settings, cutter->random});
        piece_offer(scope, piece, sparse.parent, sparse.score);
        Scope *owner = scope_open(inner);
        if (sparse.proof.row_count > 0)
            piece_prove(owner, piece,
                        proof_around(owner, &cutter->relaxation, sparse.proof,
                                     MAX(sparse.proof.limit, piece->score)));
        piece_limit(scope, piece, MAX(sparse.limit, piece->score));
    }
    scope_close(inner);
    return is_sparser;
}

static Scope *open_turn(Scope *scope, const char *stage, int64_t work) {
    Scope *turn = scope_open(scope);
    scope_limit_work(turn, work);
    scope_stage(turn, stage);
    return turn;
}

static void search_locally(Scope *scope, Piece *piece, const Settings *settings, Random *random,
                           int64_t work) {
    Scope *turn = open_turn(scope, "local search", work);
    int *parent = NEW(turn, int, piece->instance.graph->n);
    piece_best(piece, parent);
    offer_improved(turn, piece, settings, parent, (int)MIN(work / FIRST_TURN, 1000), random);
    scope_close(turn);
}

static void solve_piece(Scope *scope, Piece *piece, const Settings *settings, Random *random) {
    Cutter cutter = cutter_new(scope, piece, settings, random);
    Tree *tree = tree_new(&cutter);
    bool is_stalled = false;
    for (int64_t work = FIRST_TURN + FIRST_TURN_PER_NODE * (int64_t)piece->instance.graph->n;
         !piece->settled && !scope_stopped(scope); work = MIN(work + work / 2, INT64_MAX / 256)) {
        Scope *turn = open_turn(scope, is_stalled ? "branch and cut" : "cuts", TREE_SHARE * work);
        if (is_stalled)
            branch_and_cut(turn, tree);
        else
            is_stalled = cut_rounds(turn, &cutter, IDLE_CUT_ROUNDS);
        scope_close(turn);
        if (!piece->settled)
            search_locally(scope, piece, settings, random, work);
        if (is_stalled && !piece->settled && solve_sparser(scope, &cutter))
            return;
    }
}

static const Certificate *certificate_of(Scope *scope, const Proof *proof) {
    Certificate *certificate = NEW(scope, Certificate, 1);
    Terms last = {.count = 1, .items = ints_filled(scope, 1, proof->row_count - 1)};
    *certificate = (Certificate){.has_rows = true,
                                 .row_count = proof->row_count,
                                 .rows = proof->rows,
                                 .sum = {.divisor = 1, .rows = last}};
    return certificate;
}

static void report(Scope *scope, const Piece *piece, Solution *best) {
    const Instance *instance = &piece->instance;
    int n = instance->graph->n;
    const Certificate *certificate =
        piece->proof.row_count > 0 ? certificate_of(best->scope, &piece->proof) : NULL;
    if (!instance->costs) {
        solution_offer(scope, best, piece->parent, n);
        if (certificate)
            solution_raise_bound(scope, best, n - (int)piece->proof.limit, certificate);
        solution_raise_bound(scope, best, n - (int)piece->limit, NULL);
        return;
    }
    solution_offer_cheaper(scope, instance, best, piece->parent);
    if (certificate) {
        solution_raise_cost_bound(best, score_offset(instance) - piece->proof.limit, certificate);
        solution_raise_cost_bound(best, score_offset(instance) - piece->limit, NULL);
    }
}

void solve_unreduced(Scope *scope, const Instance *instance, const Components *components,
                     const Settings *settings, bool exact, Solution *best) {
    Scope *inner = scope_open(scope);
    int n = instance->graph->n;
    Tally tally = {.leaves = best->leaves,
                   .target = settings->target,
                   .whole = best,
                   .whole_leaves = best->leaves,
                   .lock = PTHREAD_MUTEX_INITIALIZER,
                   .keep = scope_open(inner)};
    Piece piece = {.instance = instance_with_roles(inner, instance, components),
                   .parent = ints_copy(inner, best->parent, n),
                   .limit = instance->costs ? NO_LIMIT : n,
                   .proof.limit = NO_LIMIT,
                   .tally = &tally};
    piece.score = forest_score(inner, &piece.instance, piece.parent);
    Random random = {settings->seed};
    Scope *working = scope_open(inner);
    scope_watch(working, &tally.settled);
    search_locally(working, &piece, settings, &random,
                   FIRST_TURN + FIRST_TURN_PER_NODE * (int64_t)n);
    if (exact)
        scope_attempt(working, run_job, &(Job){&piece, settings, &random});
    else
        (void)cutter_new(working, &piece, settings, &random); /* for the bound of its start */
    scope_give_memory(tally.keep, best->scope);
    report(scope, &piece, best);
    scope_close(inner);
}
