/* The command decide. */
#include "problems/decide.h"
#include "problems/outtree/outtree_problem.h"
#include "problems/request/certificate_value.h"
#include "problems/request/claims.h"
#include "problems/tree/tree_values.h"

/* By Answer. */
static const char *const ANSWERS[] = {"yes", "no", "unknown", NULL};
static const Verdict STATUSES[] = {VERDICT_FEASIBLE, VERDICT_NONE, VERDICT_UNKNOWN};

static void put_witness(const Request *request, Values *result, Question question,
                        const Decision *decision) {
    if (question == QUESTION_OUTTREE) {
        put_outtree(request, result, &decision->outtree);
    } else if (question == QUESTION_PATHS) {
        int count;
        Groups paths = forest_paths(request->scope, decision->branching.solution.parent,
                                    request->graph->n, &count);
        put_integer(result, "count", count);
        put(result, "paths", groups_value(paths, count));
    } else {
        put_branching(request, result, &decision->branching);
    }
}

static void put_bound(const Request *request, Values *result, Question question,
                      const Decision *decision) {
    const Solution *solution = &decision->branching.solution;
    if (question == QUESTION_OUTTREE) {
        put_outtree_bound(result, &decision->outtree);
    } else if (decision->branching.absent) {
        put_branching(request, result, &decision->branching);
    } else if (decision->answer != ANSWER_YES || question == QUESTION_PATHS) {
        put_integer(result, "bound", solution->bound);
        put(result, "certificate", certificate_value(request->scope, solution->certificate));
    }
}

static Value run_decide(Request *request) {
    Question question = (Question)option_int(request, "question");
    Decision decision =
        decide(request->scope, request->graph, question, option_int(request, "k"),
               option_int(request, "root"), option_method(request), &request->settings);
    Values result = new_result(request, STATUSES[decision.answer], NULL);
    put_text(&result, "answer", ANSWERS[decision.answer]);
    put_text(&result, "stage", decision.stage);
    if (decision.answer == ANSWER_YES)
        put_witness(request, &result, question, &decision);
    if (decision.answer == ANSWER_NO)
        put_text(&result, "reason", decision.reason);
    if (decision.answer == ANSWER_NO && question <= QUESTION_RATIO)
        put_integer(&result, "leaves", 0);
    put_bound(request, &result, question, &decision);
    return dict_value(&result);
}

/* Whether a solution of this value, be it leaves, paths or internal nodes, answers yes. */
static bool suffices(const Request *request, int value) {
    int k = option_int(request, "k"), n = request->graph->n;
    switch ((Question)option_int(request, "question")) {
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

static Verdict verify_yes(Request *request, Value result, Question question, int root) {
    int trees;
    int value = question == QUESTION_OUTTREE ? claim_outtree(request, result)
                : question == QUESTION_PATHS ? claim_disjoint_paths(request, result)
                                             : claim_forest(request, result, root, false, &trees);
    if (!suffices(request, value))
        INVALID(request, "the solution is valid, but its value %d is not good enough for %s %d",
                value, find_option("decide", span_of("question"))->choices[question],
                option_int(request, "k"));
    return VERDICT_FEASIBLE;
}

static int claim_bound(Request *request, Value result, Question question, int root) {
    int proven = question == QUESTION_OUTTREE
                     ? claim_outtree_bound(request, result)
                     : claim_leaves_bound(request, result, question == QUESTION_PATHS, root);
    put_integer(&request->proven, "bound", proven);
    return proven;
}

static Verdict verify_no(Request *request, Value result, Question question, int root) {
    Checker checker = request_checker(request);
    if (question == QUESTION_OUTTREE
            ? request->graph->n == 0
            : question != QUESTION_PATHS && check_no_branching(&checker, root, false))
        return VERDICT_NONE;
    if (!suffices(request, claim_bound(request, result, question, root)))
        return VERDICT_NONE;
    put_text(&request->proven, "answer", ANSWERS[ANSWER_UNKNOWN]);
    return VERDICT_UNKNOWN;
}

static Verdict verify_decide(Request *request, Value result) {
    Question question = (Question)option_int(request, "question");
    int root = question == QUESTION_PATHS ? NONE : option_int(request, "root");
    if (question == QUESTION_RATIO && option_int(request, "k") < 2)
        INVALID(request, "\"k\" must be 2 or more for the question ratio");
    Answer answer =
        (Answer)claimed_choice(request, claim(request, result, "answer"), "answer", ANSWERS);
    const char *status = VERDICT_NAMES[STATUSES[answer]];
    if (!claim_is(request, result, "status", status))
        INVALID(request, "the status must be %s with the answer %s", status, ANSWERS[answer]);
    if (answer != ANSWER_NO && request->settings.certify)
        claim_bound(request, result, question, root);
    if (answer == ANSWER_UNKNOWN)
        return VERDICT_UNKNOWN;
    return (answer == ANSWER_YES ? verify_yes : verify_no)(request, result, question, root);
}

const Problem DECIDE = {.name = "decide",
                        .arguments = "graph question k",
                        .options = "root method",
                        .searches = true,
                        KEYS({"answer", SHAPE_TEXT}, {"stage", SHAPE_TEXT}, BRANCHING_KEYS,
                             {"count", SHAPE_NUMBER}, {"paths", SHAPE_GROUPS}),
                        .run = run_decide,
                        .verify = verify_decide,
                        .methods = "auto ilp",
                        .purpose =
                            "Yes or no: internal, leaves, ratio, paths or outtree, against k",
                        .example = "dict get [minlob::decide $g leaves 2] answer",
                        .shell_example = "graph.txt leaves 3"};
