#include "problems/decide.h"

#include "base/text.h"

static Decision decide_outtree(Scope *scope, const Digraph *graph, int k, int root, Method method,
                               const Settings *settings) {
    Outtree tree = solve_outtree(scope, graph, root, k, method, settings);
    Decision decision = {.answer = ANSWER_NO, .stage = tree.stage, .outtree = tree};
    if (tree.root == NONE)
        decision.reason = "the graph has no nodes";
    else if (tree.bound < k)
        decision.reason = formatted(scope, "no out-tree has more than %d internal node%s",
                                    tree.bound, tree.bound == 1 ? "" : "s");
    else
        decision.answer = tree.internal >= k ? ANSWER_YES : ANSWER_UNKNOWN;
    return decision;
}

static const char *reason_from_bound(Scope *scope, Question question, int bound) {
    if (question == QUESTION_PATHS)
        return formatted(scope, "every cover has at least %d path%s", bound, bound == 1 ? "" : "s");
    return formatted(scope, "every out-branching has at least %d %s", bound,
                     bound == 1 ? "leaf" : "leaves");
}

Decision decide(Scope *scope, const Digraph *graph, Question question, int k, int root,
                Method method, const Settings *settings) {
    if (question == QUESTION_RATIO && k < 2)
        scope_fail(scope, STATUS_USAGE, "bad k \"%d\": the question ratio needs 2 or more", k);
    if (k < 0)
        scope_fail(scope, STATUS_USAGE, "bad k \"%d\": must be 0 or more", k);
    if (question == QUESTION_PATHS && root != NONE)
        scope_fail(scope, STATUS_USAGE, "the question paths has no root: leave out -root");
    if (question == QUESTION_OUTTREE)
        return decide_outtree(scope, graph, k, root, method, settings);
    Settings aimed = *settings;
    int n = graph->n;
    aimed.target = question == QUESTION_INTERNAL ? MAX(0, n - k)
                   : question == QUESTION_RATIO  ? n / k
                                                 : MIN(n, k);
    Decision decision = {.answer = ANSWER_NO};
    if (question == QUESTION_PATHS)
        decision.branching.solution = solve_instance(
            scope, &(Instance){.graph = graph, .paths = true, .root = NONE}, method, &aimed);
    else
        decision.branching = solve_branching(scope, graph, root, false, method, &aimed);
    const Solution *solution = &decision.branching.solution;
    decision.stage = decision.branching.absent ? "roots" : scope->worker->budget->stage;
    if (decision.branching.absent)
        decision.reason = decision.branching.absent;
    else if (solution->bound > aimed.target)
        decision.reason = reason_from_bound(scope, question, solution->bound);
    else
        decision.answer = solution->leaves <= aimed.target ? ANSWER_YES : ANSWER_UNKNOWN;
    return decision;
}
