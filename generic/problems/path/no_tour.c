/*
 * Clause learning does well on sparse, regular graphs, and branch and cut where counting helps.
 * They take turns that grow.
 */
#include "problems/path/no_tour.h"

#include "engines/hamilton/proof/refutation.h"
#include "problems/tree/branching.h"

enum { FIRST_TURN = 20000000, WORK_PER_ARC = 500, GROWTH = 4, MOST_TURNS = 12 };

typedef struct Attempt {
    Instance instance;
    Settings settings;
    int64_t work;
    Scope *owner;
    const Certificate *certificate;
} Attempt;

static void keep(Scope *scope, Attempt *attempt, const Certificate *certificate) {
    if (certificate)
        scope_give_memory(scope, attempt->owner);
    attempt->certificate = certificate;
}

static void learn_clauses(Scope *scope, void *data) {
    Attempt *attempt = data;
    scope_limit_work(scope, attempt->work);
    scope_stage(scope, "clause learning");
    keep(scope, attempt,
         refute_path_cover(scope, attempt->instance.graph, attempt->settings.target));
    if (attempt->certificate)
        note_technique(scope, TECHNIQUE_LEARNING);
}

static void branch_and_cut(Scope *scope, void *data) {
    Attempt *attempt = data;
    scope_limit_work(scope, attempt->work);
    scope->muted = true;
    Solution solution = solve_instance(scope, &attempt->instance, METHOD_AUTO, &attempt->settings);
    Checker checker = {.scope = attempt->owner, .is_own = true};
    if (check_tour_refuted(&checker, &attempt->instance, solution.certificate))
        keep(scope, attempt, solution.certificate);
}

const Certificate *prove_no_tour(const Checker *checker, const TourQuestion *question,
                                 const Settings *settings) {
    Scope *scope = checker->scope;
    Attempt attempt = {.instance = tour_instance(checker, question),
                       .settings = *settings,
                       .work = FIRST_TURN + WORK_PER_ARC * (int64_t)checker->graph->m,
                       .owner = scope};
    attempt.settings.target = attempt.instance.closed ? 0 : 1;
    bool may_learn = uses(settings, TECHNIQUE_LEARNING), may_branch = true;
    for (int turn = 0; turn < MOST_TURNS && !attempt.certificate && !scope_stopped(scope); turn++) {
        may_learn = may_learn && scope_attempt(scope, learn_clauses, &attempt);
        if (!attempt.certificate)
            may_branch = may_branch && scope_attempt(scope, branch_and_cut, &attempt);
        attempt.work *= GROWTH;
    }
    return attempt.certificate;
}
