/* The command hampath. */
#include "problems/ilp/ilp_method.h"
#include "problems/path/hampath.h"
#include "problems/path/tour_costs.h"
#include "problems/request/certificate_value.h"
#include "problems/request/claims.h"
#include "problems/request/result.h"

static CostTour tour_of(Request *request) {
    return read_cost_tour(request,
                          (TourQuestion){option_int(request, "from"), option_int(request, "to"),
                                         option_flag(request, "cycle")});
}

static Value run_hampath(Request *request) {
    static const Hampath conflict = {
        OUTCOME_NONE, "obstacle",
        .reason = "the required arcs do not fit together, or do not suit the ends"};
    CostTour tour = tour_of(request);
    Hampath hampath = tour.has_conflict
                          ? conflict
                          : solve_hampath(&tour.allowed, &tour.question, &request->settings);
    Solution priced = hampath.path ? improve_tour(&tour, hampath.path) : (Solution){0};
    Verdict absence = hampath.outcome == OUTCOME_NONE ? VERDICT_NONE : VERDICT_UNKNOWN;
    Values result =
        new_result(request, hampath.path ? status_with_cost(&tour.asked, &priced) : absence,
                   priced.parent ? NULL : hampath.method);
    if (hampath.path)
        put_cost(request, &result, &tour.asked, &priced);
    put(&result, "path", nodes_value(hampath.path, hampath.path ? request->graph->n : 0));
    put_text(&result, "reason", hampath.reason);
    if (hampath.witness.count > 0) {
        put_text(&result, "obstacle", OBSTACLE_NAMES[hampath.obstacle]);
        put(&result, "witness", nodes_value(hampath.witness.at, hampath.witness.count));
    }
    if (hampath.certificate)
        put(&result, "certificate", certificate_value(request->scope, hampath.certificate));
    return dict_value(&result);
}

static Verdict verify_absence(Request *request, const Checker *checker,
                              const TourQuestion *question, Value result) {
    if (check_tour_is_void(checker, question))
        return VERDICT_NONE;
    Value name = claim_optional(request, result, "obstacle");
    if (!value_exists(name)) {
        Instance instance = tour_instance(checker, question);
        const Certificate *certificate = claim_certificate(request, result, "certificate");
        return check_tour_refuted(checker, &instance, certificate) ? VERDICT_NONE : VERDICT_UNKNOWN;
    }
    IntList witness = claim_nodes(request, result, "witness");
    Obstacle obstacle = (Obstacle)claimed_choice(request, name, "obstacle", OBSTACLE_NAMES);
    check_obstacle(checker, question, obstacle, witness.at, witness.count);
    return VERDICT_NONE;
}

static Verdict verify_hampath(Request *request, Value result) {
    Checker checker = request_checker(request);
    CostTour tour = tour_of(request);
    if (claim_is(request, result, "status", "optimal") ||
        (tour.asked.goal != GOAL_LEAVES && claim_is(request, result, "status", "feasible"))) {
        IntList path = claim_nodes(request, result, "path");
        check_tour(&checker, &tour.question, path.at, path.count);
        return has_cost_question(request) ? claim_tour_cost(&tour, result, path.at)
                                          : VERDICT_OPTIMAL;
    }
    bool none = claim_is(request, result, "status", "none");
    const char *status = shown(request, claim(request, result, "status"));
    if (!none && !claim_is(request, result, "status", "unknown"))
        REFUSE(&checker, "bad status \"%.100s\": expected optimal, none or unknown", status);
    if (claimed_nodes(request, claim_optional(request, result, "path"), "path").count > 0)
        REFUSE(&checker, "the status is %s, but the result holds a path", status);
    if (!none)
        return VERDICT_UNKNOWN;
    return tour.has_conflict ? VERDICT_NONE
                             : verify_absence(request, &tour.allowed, &tour.question, result);
}

const Problem HAMPATH = {.name = "hampath",
                         .arguments = "graph",
                         .options = "from to cycle cheapest use method",
                         .searches = true,
                         KEYS(COST_KEYS, {"path", SHAPE_NODES}, {"obstacle", SHAPE_TEXT},
                              {"witness", SHAPE_NODES}, {"certificate", SHAPE_RECORD}),
                         .run = run_hampath,
                         .verify = verify_hampath,
                         .methods = "auto ilp",
                         WITH_ILP,
                         .purpose = "A path or cycle that visits every node once",
                         .example = "dict get [minlob::hampath $g -from a] path",
                         .shell_example = "graph.txt --cycle --undirected"};
