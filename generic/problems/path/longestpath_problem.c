/* The command longestpath. */
#include "base/text.h"
#include "check/longest.h"
#include "engines/longest/longest.h"
#include "problems/ilp/ilp_method.h"
#include "problems/request/certificate_value.h"
#include "problems/request/claims.h"
#include "problems/request/result.h"

static const char *absence_reason(const Request *request, int from, int to) {
    if (request->graph->n == 0)
        return "the graph has no nodes";
    return formatted(request->scope, "\"%.200s\" does not reach \"%.200s\"",
                     shown(request, node_value(from)), shown(request, node_value(to)));
}

static Value run_longestpath(Request *request) {
    int from = option_int(request, "from"), to = option_int(request, "to");
    LongestPath longest =
        find_longest_path(request->scope, request->graph, from, to, &request->settings);
    int length = longest.nodes.count - 1;
    Checker checker = own_checker(request->scope, request->graph);
    if (length >= 0)
        check_simple_path(&checker, from, to, &longest.nodes);
    scope_close(checker.scope);
    Values result =
        new_result(request, length < 0 ? VERDICT_NONE : status_of(length, longest.bound), NULL);
    put_integer(&result, "length", MAX(length, 0));
    put(&result, "path", nodes_value(longest.nodes.at, longest.nodes.count));
    if (length < 0) {
        put_text(&result, "reason", absence_reason(request, from, to));
    } else {
        put_integer(&result, "bound", longest.bound);
        put(&result, "certificate", certificate_value(request->scope, longest.certificate));
    }
    return dict_value(&result);
}

static Verdict verify_longestpath(Request *request, Value result) {
    int from = option_int(request, "from"), to = option_int(request, "to");
    Checker checker = request_checker(request);
    IntList path = claim_nodes(request, result, "path");
    if (claim_is(request, result, "status", "none")) {
        if (path.count > 0 || check_path_bound(&checker, from, to, NULL) >= 0)
            REFUSE(&checker, "the status is none, but there is such a path");
        return VERDICT_NONE;
    }
    check_simple_path(&checker, from, to, &path);
    claim_equals(request, result, "length", path.count - 1);
    const Certificate *certificate = claim_certificate(request, result, "certificate");
    return claim_verdict(request, result, path.count - 1,
                         check_path_bound(&checker, from, to, certificate));
}

const Problem LONGESTPATH = {.name = "longestpath",
                             .arguments = "graph",
                             .options = "from to method",
                             .searches = true,
                             KEYS({"length", SHAPE_NUMBER}, {"bound", SHAPE_NUMBER},
                                  {"path", SHAPE_NODES}, {"certificate", SHAPE_RECORD}),
                             .run = run_longestpath,
                             .verify = verify_longestpath,
                             .objective = "length",
                             .maximizes = true,
                             .methods = "auto ilp",
                             WITH_ILP,
                             .purpose = "A path with the most arcs that repeats no node",
                             .example = "dict get [minlob::longestpath $g -from a] path",
                             .shell_example = "graph.txt --timelimit 10"};
