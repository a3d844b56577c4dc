/* A Tcl command for each row of the table of problems. */
#include <pthread.h>

#include "problems/commands.h"
#include "problems/request/answer.h"
#include "tcl/allocation.h"
#include "tcl/arguments.h"
#include "tcl/commands/tables.h"
#include "tcl/handle.h"
#include "tcl/host.h"
#include "tcl/values.h"

/* The nodes and arcs from which a pass over the graph, in which nothing polls, takes a while. */
enum { LARGE_GRAPH = 50000 };

static Value get_choices(Call *call, Tcl_Obj *list, const Option *option) {
    int count;
    Tcl_Obj **items = get_list(call, list, &count);
    Values names = {.scope = call->scope};
    for (int i = 0; i < count; i++) {
        int choice = get_choice(call, items[i], option_noun(option), option->choices);
        PUSH(&names, text_value(option->choices[choice]));
    }
    return list_value(&names);
}

/* Where Tcl has a way of its own to spell a value, or to refuse one, it has its say. */
static Value get_value(Call *call, Tcl_Obj *word, const Option *option) {
    const char *noun = option_noun(option);
    Tcl_Size length;
    switch (option->type) {
    case OPTION_FLAG:
        return boolean_value(get_flag(call, word));
    case OPTION_INTEGER:
        return integer_value(get_integer(call, word, noun, option->least, option->most));
    case OPTION_AMOUNT:
        return (Value){VALUE_REAL, .real = get_nonnegative(call, word, noun)};
    case OPTION_DECIMAL:
        return decimal_exists(read_decimal(call, word)) ? decimal_value(read_decimal(call, word))
                                                        : from_tcl(call, word);
    case OPTION_CHOICE:
        return text_value(option->choices[get_choice(call, word, noun, option->choices)]);
    case OPTION_CHOICES:
        return get_choices(call, word, option);
    case OPTION_NODES:
    case OPTION_TEXTS:
    case OPTION_SETS:
        call_check(call, Tcl_ListObjLength(call->interp, word, &length));
        return from_tcl(call, word);
    default:
        return from_tcl(call, word);
    }
}

Request call_request(Call *call, const Signature *signature) {
    Request request = request_new(call->scope, signature);
    for (int i = 0; i < signature->count; i++) {
        Tcl_Obj *word = i < signature->arity ? call->args[i] : call->values[i - signature->arity];
        if (word)
            request.values[i] = get_value(call, word, signature->parameters[i]);
    }
    return request;
}

static void listen_to_progress(Call *call, Host *host) {
    Tcl_Obj *progress = option_word(call, "-progress");
    int words = 0;
    Tcl_Obj **prefix = progress ? get_list(call, progress, &words) : NULL;
    if (words > 0)
        host->progress = call_hold(call, Tcl_NewListObj(words, prefix));
}

/* What is verified may be no graph, but the subject of another problem. */
static void lend_graph(Call *call, Request *request) {
    int position = signature_find(request->signature, "graph");
    if (position == NONE ||
        (option_given(request, "result") && !graph_from_handle(call->interp, call->args[position])))
        return;
    call_borrow_graph(call, call->args[position]);
    request_use_graph(request, call->graph);
}

static Tcl_Obj *run_problem(Call *call) {
    Host *host = call->scope->worker->budget->host;
    Request request = call_request(call, call->command->signature);
    host->is_solver = request.signature->problem->searches;
    request_start(&request);
    call->deadline = request.deadline;
    listen_to_progress(call, host);
    lend_graph(call, &request);
    if (request.graph && request.graph->n + request.graph->m > LARGE_GRAPH)
        host_catch_ctrl_c(host);
    Value result = request_answer(&request);
    call->names = request.names;
    return to_tcl(call, result);
}

Command command_for(const Signature *signature, Tcl_Obj *(*run)(Call *call)) {
    const Problem *problem = signature->problem;
    Command command = {problem->name, problem->arguments, signature->arity, .run = run,
                       .signature = signature};
    for (int i = signature->arity; i < signature->count; i++)
        command.options[i - signature->arity] = signature->parameters[i]->flag;
    return command;
}

/* Static, as Tcl values remember the address of a table of options. */
static Command commands[MAX_COMMANDS];

static void make_commands(void) {
    for (int i = 0; command_at(i); i++)
        commands[i] = command_for(command_at(i), run_problem);
}

const Command *problem_commands(void) {
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, make_commands);
    return commands;
}
