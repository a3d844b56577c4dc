/* ilp_text: the whole program of a question, under comments that explain it. */
#include "engines/ilp/direct/compact.h"
#include "engines/ilp/direct/reach.h"
#include "engines/ilp/model_text.h"
#include "store/decimal.h"

enum { SHOWN_NAME_BYTES = 56 };

typedef struct Legend {
    const char *objective, *arcs, *nodes;
} Legend;

#define TREE_NODES "rN: node N is a root. lN: it is a leaf."
#define PATH_NODES "rN: node N is first. lN: it is last."
#define WALK_NODES "rN, lN: the walks from and to node N."
#define OPTIONAL_NODES " yN: taken."

static const Legend LEGENDS[] = {
    [ILP_BRANCHING] = {"leaves", "The fewest leaves of an out-branching. xA: arc A is in the tree.",
                       TREE_NODES},
    [ILP_PATHS] = {"paths", "The fewest disjoint paths. xA: arc A is on a path.", PATH_NODES},
    [ILP_WALKS] = {"walks", "The fewest walks over all nodes. xA: the uses of arc A.", WALK_NODES},
    [ILP_CHAINS] = {"chains", "The fewest chains, each as a walk. xA: the uses of arc A.",
                    WALK_NODES},
    [ILP_ARC_WALKS] = {"walks", "The fewest walks over all arcs. xA: the uses of arc A.",
                       WALK_NODES OPTIONAL_NODES},
    [ILP_OUTTREE] = {"internal", "The most internal nodes of an out-tree. xA: arc A is in it.",
                     TREE_NODES OPTIONAL_NODES},
    [ILP_SPANTREE] = {"leaves",
                      "The fewest leaves of a spanning tree. xA: arc A leads away from node 0.",
                      TREE_NODES},
    [ILP_HAMPATH] = {"paths", "One path or cycle through all nodes. xA: arc A is on it.",
                     PATH_NODES},
    [ILP_LONGEST_PATH] = {"length", "The most arcs of a simple path. xA: arc A is on it.",
                          PATH_NODES OPTIONAL_NODES}};

/* Readers refuse control characters and long lines, even in comments. */
static void write_name(Text *text, const char *name) {
    for (int i = 0; name[i]; i++) {
        unsigned char byte = (unsigned char)name[i];
        if (i >= SHOWN_NAME_BYTES && ((byte & 0xC0) != 0x80 || i > SHOWN_NAME_BYTES + 3)) {
            text_printf(text, "...");
            break;
        }
        bool is_nul = byte == 0xC0 && name[i + 1]; /* which names hold as two bytes */
        PUSH(text, byte < ' ' || byte == 0x7F || is_nul ? '?' : name[i]);
        i += is_nul;
    }
}

static void write_numbers(Text *text, const Digraph *graph, const char *const *names, char mark) {
    for (int v = 0; v < graph->n; v++) {
        text_printf(text, "%c node %d: ", mark, v);
        write_name(text, names[v]);
        text_printf(text, "\n");
        finish_model_line(text);
    }
    for (int v = 0; v < graph->n; v++)
        FOR_OUT (graph, v, a) {
            text_printf(text, "%c arc %d: %d %d\n", mark, a, v, graph->out[a]);
            finish_model_line(text);
        }
}

/* A power of ten above what the weights of any two solutions differ by. */
static int64_t overriding_price(const IlpQuestion *question) {
    int64_t least = 0, most = 0, price = 1;
    for (int a = 0; a < question->graph->m; a++) {
        least = MIN(least, question->weights[a]);
        most = MAX(most, question->weights[a]);
    }
    while (price <= (most - least) * question->graph->n)
        price *= 10;
    return price;
}

static ObjectiveText choose_objective(Text *text, Formulation *form, char mark) {
    const IlpQuestion *question = form->question;
    if (!question->weights) {
        set_objective(form, 1, false);
        return (ObjectiveText){LEGENDS[question->problem].objective, 0, maximizes(question)};
    }
    bool counts_first = !question->is_leaf_priced && question->problem != ILP_HAMPATH;
    int64_t price = counts_first ? overriding_price(question) : question->leaf_price;
    set_objective(form, price, true);
    text_printf(text, "%c The objective is the arcs' weight, and %s for each leaf or path.\n", mark,
                decimal_text((Decimal){price, (int16_t)-question->scale}).at);
    if (counts_first)
        text_printf(text, "%c That price is so high that their number comes first.\n", mark);
    return (ObjectiveText){"cost", question->scale, false};
}

static Formulation whole_program(Scope *scope, const IlpQuestion *question) {
    if (question->problem == ILP_BRANCHING && question->graph->n > 0)
        return compact_branching(scope, question);
    Formulation form = formulate(scope, question);
    add_reach_flow(&form);
    return form;
}

const char *ilp_text(Scope *scope, const IlpQuestion *question, const char *const *names,
                     ModelFormat format) {
    Formulation form = whole_program(scope, question);
    Text text = {.scope = scope};
    char mark = format == MODEL_LP ? '\\' : '*';
    const Legend *legend = &LEGENDS[question->problem];
    text_printf(&text, "%c %s\n%c %s fA: the flow on arc A.\n", mark, legend->arcs, mark,
                legend->nodes);
    ObjectiveText objective = choose_objective(&text, &form, mark);
    if (objective.maximizes && format == MODEL_MPS)
        text_printf(&text, "%c The objective is that number with its sign turned.\n", mark);
    write_numbers(&text, form.graph, names, mark);
    (format == MODEL_LP ? write_lp : write_mps)(&text, &form.model, objective);
    return text.at;
}
