/* minlob::decide */
#include "problems/decide.h"
#include "tcl/arguments.h"
#include "tcl/claims.h"
#include "tcl/graph_handle.h"
#include "tcl/problem_commands.h"
#include "tcl/result.h"

/* By Question, and by Answer. */
static const char *const QUESTIONS[] = {"internal", "leaves", "ratio", "paths", "outtree", NULL};
static const char *const ANSWERS[] = {"yes", "no", "unknown", NULL};
static const char *const STATUSES[] = {"feasible", "none", "unknown"};

static void put_witness(Call *call, Tcl_Obj *result, Question question, const Decision *decision) {
    const Solution *solution = &decision->branching.solution;
    if (question == QUESTION_OUTTREE) {
        put_outtree(call, result, &decision->outtree);
    } else if (question == QUESTION_PATHS) {
        int count;
        Groups paths = forest_paths(call->scope, solution->parent, call->digraph->n, &count);
        put_integer(result, "count", count);
        put(result, "paths", new_name_groups(call, paths, count));
    } else {
        put_solution(call, result, solution);
    }
}

static void put_bound(Call *call, Tcl_Obj *result, Question question, const Decision *decision) {
    if (question == QUESTION_OUTTREE) {
        put_outtree_bound(call, result, &decision->outtree);
    } else if (decision->branching.absent) {
        put_branching(call, result, &decision->branching);
    } else {
        put_integer(result, "bound", decision->branching.solution.bound);
        put_certificate(call, result, decision->branching.solution.certificate);
    }
}

static int least_k(Question question) {
    return question == QUESTION_RATIO ? 2 : 0;
}

Tcl_Obj *run_decide(Call *call) {
    Question question = (Question)get_choice(call, call->args[1], "question", QUESTIONS);
    int k = (int)get_integer(call, call->args[2], "k", least_k(question), INT_MAX);
    int root = option_node(call, "-root");
    Method method = (Method)option_choice(call, "-method", METHOD_NAMES);
    Decision decision =
        decide(call->scope, call->digraph, question, k, root, method, &call->settings);
    Tcl_Obj *options = new_dict(call);
    put_text(options, "question", QUESTIONS[question]);
    put_integer(options, "k", k);
    put_node(call, options, "root", root);
    Tcl_Obj *result = new_result(call, options, STATUSES[decision.answer], METHOD_NAMES[method]);
    put_text(result, "answer", ANSWERS[decision.answer]);
    put_text(result, "stage", decision.stage);
    if (decision.answer == ANSWER_YES)
        put_witness(call, result, question, &decision);
    if (decision.answer == ANSWER_NO)
        put_text(result, "reason", decision.reason);
    if (decision.answer == ANSWER_NO && question <= QUESTION_RATIO)
        put_integer(result, "leaves", 0);
    put_bound(call, result, question, &decision);
    return result;
}

static int claim_branching(Call *call, Tcl_Obj *result, int root) {
    Checker checker = call_checker(call);
    int *parent = claimed_tree(call, claim(call, result, "tree"));
    IntList roots = claimed_nodes(call, claim(call, result, "roots"), "roots");
    if (roots.count != 1 || parent[roots.at[0]] != NONE)
        REFUSE(&checker, "\"roots\" must hold just the one node that has no parent");
    for (int v = 0; v < call->digraph->n; v++)
        if (parent[v] == NONE && v != roots.at[0])
            REFUSE(&checker, "\"%.200s\" is neither a root nor in the tree",
                   checker_name(&checker, v));
    int leaves = check_forest(&checker, false, root, parent);
    claim_equals(call, result, "leaves", leaves);
    claim_equals(call, result, "internal", call->digraph->n - leaves);
    return leaves;
}

/* Whether a solution of this value, be it leaves, paths or internal nodes, answers yes. */
static bool suffices(Question question, int k, int n, int value) {
    switch (question) {
    case QUESTION_INTERNAL:
        return n - value >= k;
    case QUESTION_RATIO:
        return (int64_t)value * k <= n;
    case QUESTION_OUTTREE:
        return value >= k;
    default:
        return value <= k;
    }
}

Verdict verify_decide(Call *call, Tcl_Obj *result) {
    Checker checker = call_checker(call);
    Tcl_Obj *options = claim(call, result, "options");
    Question question = (Question)claim_choice(call, options, "question", QUESTIONS);
    int k = (int)claimed_integer(call, claim(call, options, "k"), "k", least_k(question), INT_MAX);
    int root = question == QUESTION_PATHS ? NONE : claim_node(call, options, "root"),
        n = call->digraph->n;
    Answer answer = (Answer)claim_choice(call, result, "answer", ANSWERS);
    if (!claim_is(call, result, "status", STATUSES[answer]))
        REFUSE(&checker, "the status must be %s with the answer %s", STATUSES[answer],
               ANSWERS[answer]);
    if (answer == ANSWER_UNKNOWN)
        return VERDICT_UNKNOWN;
    if (answer == ANSWER_YES) {
        int value = question == QUESTION_OUTTREE ? claim_outtree(call, result, root)
                    : question == QUESTION_PATHS ? claim_disjoint_paths(call, result)
                                                 : claim_branching(call, result, root);
        if (!suffices(question, k, n, value))
            REFUSE(&checker, "the solution is valid, but its value %d is not good enough for %s %d",
                   value, QUESTIONS[question], k);
        return VERDICT_FEASIBLE;
    }
    if (question == QUESTION_OUTTREE
            ? n == 0
            : question != QUESTION_PATHS && check_no_branching(&checker, root, false))
        return VERDICT_NONE;
    int proven = question == QUESTION_OUTTREE
                     ? claim_outtree_bound(call, result, root)
                     : claim_leaves_bound(call, result, question == QUESTION_PATHS, root);
    return suffices(question, k, n, proven) ? VERDICT_UNKNOWN : VERDICT_NONE;
}
