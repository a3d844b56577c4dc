#include "problems/request/options.h"

#include <limits.h>

#include "model/settings.h"

#define CHOICES(...)                                                                               \
    .choices = (const char *const[]) {                                                             \
        __VA_ARGS__, NULL                                                                          \
    }
#define TECHNIQUE_NAME(constant, name) name,

const char *const METHOD_NAMES[] = {"auto", "dag", "fpt", "dp", "ilp", "heuristic", NULL};
const char *const TECHNIQUE_NAMES[] = {TECHNIQUES(TECHNIQUE_NAME) NULL};

/* A row for one command stands before the general row of its name. */
// clang-format off
const Option OPTIONS[] = {
    {"-graph", OPTION_GRAPH, ROLE_OTHER, "graph", .help = "the graph"},
    {"-columnSets", OPTION_SETS, ROLE_OTHER, "sets", .help = "lists of column names"},
    {"-result", OPTION_RESULT, ROLE_OTHER, "result", .help = "a result of any solver"},

    {"-root", OPTION_NODE, ROLE_QUESTION, "name", .help = "the node that must be the root"},
    {"-forest", OPTION_FLAG, ROLE_QUESTION, "bool", "one tree for each source component",
     .fallback = "0"},
    {"-mode", OPTION_CHOICE, ROLE_QUESTION, "name", "disjoint (the default), walks or chains",
     "disjoint", CHOICES("disjoint", "walks", "chains")},
    {"-from", OPTION_NODE, ROLE_QUESTION, "name", .help = "the first node"},
    {"-to", OPTION_NODE, ROLE_QUESTION, "name", .help = "the last node"},
    {"-cycle", OPTION_FLAG, ROLE_QUESTION, "bool", "ask for a cycle", .fallback = "0"},
    {"-cheapest", OPTION_FLAG, ROLE_QUESTION, "bool",
     .help = "among the best solutions, one whose arcs weigh least"},
    {"-leafcost", OPTION_DECIMAL, ROLE_QUESTION, "price",
     .help = "the least weight, plus this price for each leaf or path"},
    {"-use", OPTION_NODES, ROLE_QUESTION, "arcs",
     .help = "arcs that the solution must hold: from, to, from, to ..."},
    {"-question", OPTION_CHOICE, ROLE_OTHER, "name", "leaves or ratio",
     CHOICES("leaves", "ratio"), .command = "gadget"},
    {"-question", OPTION_CHOICE, ROLE_QUESTION, "name", "internal, leaves, ratio, paths or outtree",
     CHOICES("internal", "leaves", "ratio", "paths", "outtree")},
    {"-k", OPTION_INTEGER, ROLE_OTHER, "n", "the internal nodes that are sought",
     .least = 1, .most = INT_MAX, .command = "kernel"},
    {"-k", OPTION_INTEGER, ROLE_QUESTION, "n", "the number in the question", .most = INT_MAX},

    {"-method", OPTION_CHOICE, ROLE_OTHER, "name", "best (the default), star, mindegree or minfill",
     "best", CHOICES("best", "star", "mindegree", "minfill"), .command = "treedecomp"},
    {"-method", OPTION_CHOICE, ROLE_OTHER, "name", "auto (the default) or ilp", "auto",
     CHOICES("auto", "ilp"), .command = "hampath"},
    {"-method", OPTION_CHOICE, ROLE_OTHER, "name", "auto (the default) or ilp", "auto",
     CHOICES("auto", "ilp"), .command = "longestpath"},
    {"-method", OPTION_CHOICE, ROLE_OTHER, "name",
     "auto (the default), dag, fpt, dp, ilp or heuristic", "auto", .choices = METHOD_NAMES},
    {"-certify", OPTION_FLAG, ROLE_OTHER, "bool",
     .help = "claim only what verify can confirm, and search on for a proof"},
    {"-problem", OPTION_TEXT, ROLE_OTHER, "name",
     "the command whose question is meant, with its options (default: solve)", .fallback = "solve"},
    {"-methods", OPTION_CHOICES, ROLE_OTHER, "names",
     "the methods to compare (default for solve: fpt, dp, ilp and dag; else auto and ilp)",
     .choices = METHOD_NAMES, .noun = "method"},
    {"-against", OPTION_RESULT, ROLE_OTHER, "result", .help = "also compare this result"},
    {"-format", OPTION_CHOICE, ROLE_OTHER, "name", "lp (the default) or mps", "lp",
     CHOICES("lp", "mps"), .command = "model"},
    {"-table", OPTION_TEXT, ROLE_OTHER, "name",
     .help = "add the key statements: CREATE INDEX for this table"},
    {"-tree", OPTION_TREE, ROLE_OTHER, "tree", .help = "start from this dict of child and parent"},
    {"-cover", OPTION_NODES, ROLE_OTHER, "names", "a vertex cover", .command = "crown"},
    {"-cover", OPTION_CHOICE, ROLE_QUESTION, "name", "nodes (the default), or with walks, arcs",
     CHOICES("nodes", "arcs")},
    {"-name", OPTION_NODE, ROLE_OTHER, "name", "the node to build on", .command = "gadget"},

    {"-format", OPTION_TEXT, ROLE_OTHER, "name",
     "the input's format (default: by its name and content)", .command = "read"},
    {"-undirected", OPTION_FLAG, ROLE_OTHER, "bool", .help = "add the reverse of every arc"},
    {"-encoding", OPTION_TEXT, ROLE_OTHER, "name",
     .help = "the input's encoding (default: detected)"},
    {"-columns", OPTION_TEXTS, ROLE_OTHER, "from,to",
     .help = "the two columns that hold an arc, by name or position from 0"},
    {"-header", OPTION_FLAG, ROLE_OTHER, "bool",
     .help = "the first row names the columns; or --no-header"},
    {"-names", OPTION_CHOICE, ROLE_OTHER, "label|id",
     "what names the nodes in a format that has labels", CHOICES("auto", "id", "label")},
    {"-index", OPTION_INTEGER, ROLE_OTHER, "n", "which graph of several in the file, from 0",
     .most = INT_MAX - 1},
    {"-separator", OPTION_TEXT, ROLE_OTHER, "char",
     .help = "what stands between the cells of a row"},
    {"-weights", OPTION_TEXT, ROLE_OTHER, "column|auto",
     .help = "the column or attribute that holds the weights of the arcs"},
    {"-sheet", OPTION_TEXT, ROLE_OTHER, "name",
     .help = "which sheet of a workbook (default: the first)"},

    {"-timelimit", OPTION_AMOUNT, ROLE_SEARCH, "seconds",
     "stop then, with the best answer so far (default: no limit)", .noun = "time limit"},
    {"-memorylimit", OPTION_AMOUNT, ROLE_SEARCH, "megabytes",
     "the most memory that the search may take", .noun = "memory limit"},
    {"-seed", OPTION_INTEGER, ROLE_SEARCH, "n", "seed for random choices (default: 1)", "1",
     .least = INT64_MIN, .most = INT64_MAX},
    {"-threads", OPTION_INTEGER, ROLE_SEARCH, "n", "threads to use (default: all cores)",
     .least = 1, .most = MAX_THREADS, .noun = "thread count"},
    {"-progress", OPTION_CALLBACK, ROLE_SEARCH, "prefix",
     .help = "called with a dict of stage, best, bound and seconds"},
    {"-disable", OPTION_CHOICES, ROLE_SEARCH, "techniques",
     "techniques to switch off, for experiments", .choices = TECHNIQUE_NAMES, .noun = "technique"},
    {"-statistics", OPTION_FLAG, ROLE_SEARCH, "bool",
     .help = "add the key techniques: those that did something"},
    {0}};
// clang-format on

const Option *find_option(const char *command, Span name) {
    for (const Option *option = OPTIONS; option->flag; option++)
        if (is_text(span_value(name), option_name(option)) &&
            (!option->command || strcmp(option->command, command) == 0))
            return option;
    return NULL;
}
