/* A model in CPLEX LP format, or in MPS laid out so that it reads as both fixed and free. */
#include <stdio.h>
#include <stdlib.h>

#include "base/text.h"
#include "engines/ilp/model.h"

enum { TERMS_IN_LINE = 8, SHOWN_NAME_BYTES = 56 };

typedef struct Label {
    char text[16];
} Label;

static Label label(char letter, int number) {
    Label result;
    (void)snprintf(result.text, sizeof result.text, "%c%d", letter, number);
    return result;
}

static Label variable_label(const Model *model, int j) {
    static const char LETTERS[] = "xrlf";
    return label(LETTERS[model->variables.at[j].kind], model->variables.at[j].number);
}

static void heed_host(Text *text) {
    if (scope_spend(text->scope, 50))
        scope_fail(text->scope, STATUS_HOST, "stopped while writing the model");
}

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

static void write_legend(Text *text, const Digraph *graph, const char *const *names, char mark) {
    text_printf(text, "%c The fewest leaves of an out-branching. xA: arc A is in the tree.\n",
                mark);
    text_printf(text, "%c rN: node N is a root. lN: it is a leaf. fA: the flow on arc A.\n", mark);
    for (int v = 0; v < graph->n; v++) {
        text_printf(text, "%c node %d: ", mark, v);
        write_name(text, names[v]);
        text_printf(text, "\n");
        heed_host(text);
    }
    for (int v = 0; v < graph->n; v++)
        FOR_OUT (graph, v, a) {
            text_printf(text, "%c arc %d: %d %d\n", mark, a, v, graph->out[a]);
            heed_host(text);
        }
}

static void write_lp_term(Text *text, const Model *model, int position, int factor, int j) {
    text_printf(text, "%s %c", position > 0 && position % TERMS_IN_LINE == 0 ? "\n   " : "",
                factor < 0 ? '-' : '+');
    if (abs(factor) != 1)
        text_printf(text, " %d", abs(factor));
    text_printf(text, " %s", variable_label(model, j).text);
    heed_host(text);
}

static void write_lp(Text *text, const Model *model) {
    const ModelVariable *variables = model->variables.at;
    text_printf(text, "Minimize\n leaves:");
    for (int j = 0, written = 0; j < model->variables.count; j++)
        if (variables[j].kind == VARIABLE_LEAF)
            write_lp_term(text, model, written++, 1, j);
    text_printf(text, "\nSubject To\n");
    for (int i = 0, t = 0; i < model->rows.count; i++) {
        const ModelRow *row = &model->rows.at[i];
        text_printf(text, " c%d:", i);
        for (int first = t; t < model->terms.count && model->terms.at[t].row == i; t++)
            write_lp_term(text, model, t - first, model->terms.at[t].factor,
                          model->terms.at[t].variable);
        text_printf(text, " %c%s %d\n", row->relation, row->relation == '=' ? "" : "=", row->limit);
    }
    text_printf(text, "Bounds\n");
    for (int j = 0; j < model->variables.count; j++)
        if (variables[j].kind == VARIABLE_FLOW)
            text_printf(text, " 0 <= %s <= %d\n", variable_label(model, j).text, variables[j].most);
    text_printf(text, "Binaries\n");
    for (int j = 0; j < model->variables.count; j++)
        if (variables[j].kind != VARIABLE_FLOW)
            text_printf(text, " %s\n", variable_label(model, j).text);
    text_printf(text, "End\n");
}

static void write_card(Text *text, const char *code, const char *first, const char *second,
                       int value) {
    text_printf(text, " %-2s %-8s  %-8s  %d\n", code, first, second, value);
    heed_host(text);
}

static void write_mps_columns(Text *text, const Model *model, Groups columns, bool integers) {
    for (int j = 0; j < model->variables.count; j++) {
        VariableKind kind = model->variables.at[j].kind;
        if ((kind != VARIABLE_FLOW) != integers)
            continue;
        Label name = variable_label(model, j);
        if (kind == VARIABLE_LEAF)
            write_card(text, "", name.text, "leaves", 1);
        for (int i = columns.start[j]; i < columns.start[j + 1]; i++) {
            const ModelTerm *term = &model->terms.at[columns.items[i]];
            write_card(text, "", name.text, label('c', term->row).text, term->factor);
        }
    }
}

static void write_mps(Text *text, const Model *model) {
    int *variable_of = NEW(text->scope, int, model->terms.count);
    for (int t = 0; t < model->terms.count; t++)
        variable_of[t] = model->terms.at[t].variable;
    Groups columns = group_by(text->scope, variable_of, model->terms.count, model->variables.count);
    text_printf(text, "NAME          minlob\nROWS\n N  leaves\n");
    for (int i = 0; i < model->rows.count; i++)
        text_printf(text, " %c  c%d\n", "LEG"[model->rows.at[i].relation - '<'], i);
    text_printf(text, "COLUMNS\n    first     'MARKER'                 'INTORG'\n");
    write_mps_columns(text, model, columns, true);
    text_printf(text, "    last      'MARKER'                 'INTEND'\n");
    write_mps_columns(text, model, columns, false);
    text_printf(text, "RHS\n");
    for (int i = 0; i < model->rows.count; i++)
        write_card(text, "", "limits", label('c', i).text, model->rows.at[i].limit);
    text_printf(text, "BOUNDS\n");
    for (int j = 0; j < model->variables.count; j++)
        write_card(text, "UP", "bounds", variable_label(model, j).text,
                   model->variables.at[j].most);
    text_printf(text, "ENDATA\n");
}

const char *model_text(Scope *scope, const Model *model, const Digraph *graph,
                       const char *const *names, ModelFormat format) {
    Text text = {.scope = scope};
    write_legend(&text, graph, names, format == MODEL_LP ? '\\' : '*');
    if (format == MODEL_LP)
        write_lp(&text, model);
    else
        write_mps(&text, model);
    return text.at;
}
