#include "engines/ilp/model_text.h"

#include <stdio.h>

#include "store/decimal.h"

enum { TERMS_IN_LINE = 8 };

typedef struct Label {
    char text[16];
} Label;

static Label label(char letter, int number) {
    Label result;
    (void)snprintf(result.text, sizeof result.text, "%c%d", letter, number);
    return result;
}

static Label variable_label(const Model *model, int j) {
    return label(model->variables.at[j].letter, model->variables.at[j].number);
}

static Decimal whole(int number) {
    return (Decimal){number, 0};
}

static bool is_binary(const ModelVariable *variable) {
    return variable->letter != FLOW && variable->least == 0 && variable->most == 1;
}

void finish_model_line(Text *text) {
    if (scope_spend(text->scope, 50))
        scope_fail(text->scope, STATUS_HOST, "stopped while writing the model");
}

static void write_lp_term(Text *text, const Model *model, int position, Decimal factor, int j) {
    text_printf(text, "%s %c", position > 0 && position % TERMS_IN_LINE == 0 ? "\n   " : "",
                factor.digits < 0 ? '-' : '+');
    factor.digits = MAX(factor.digits, -factor.digits);
    if (factor.digits != 1 || factor.exponent != 0)
        text_printf(text, " %s", decimal_text(factor).at);
    text_printf(text, " %s", variable_label(model, j).text);
    finish_model_line(text);
}

/* A sum cannot be empty. */
static void end_lp_sum(Text *text, const Model *model, int terms) {
    if (terms == 0)
        write_lp_term(text, model, 0, whole(0), 0);
}

static void write_lp_objective(Text *text, const Model *model, ObjectiveText objective) {
    text_printf(text, "%s\n %s:", objective.maximizes ? "Maximize" : "Minimize", objective.name);
    int written = 0;
    for (int j = 0; j < model->variables.count; j++) {
        int64_t cost = model->variables.at[j].cost * (objective.maximizes ? -1 : 1);
        if (cost != 0)
            write_lp_term(text, model, written++, (Decimal){cost, (int16_t)-objective.scale}, j);
    }
    end_lp_sum(text, model, written);
}

static void write_lp_rows(Text *text, const Model *model) {
    text_printf(text, "\nSubject To\n");
    for (int i = 0, t = 0; i < model->rows.count; i++) {
        const ModelRow *row = &model->rows.at[i];
        text_printf(text, " c%d:", i);
        int first = t;
        for (; t < model->terms.count && model->terms.at[t].row == i; t++)
            write_lp_term(text, model, t - first, whole(model->terms.at[t].factor),
                          model->terms.at[t].variable);
        end_lp_sum(text, model, t - first);
        text_printf(text, " %c%s %d\n", row->relation, row->relation == '=' ? "" : "=", row->limit);
    }
}

static void write_lp_integers(Text *text, const Model *model, const char *heading, bool binary) {
    for (int j = 0; j < model->variables.count; j++)
        if (model->variables.at[j].letter != FLOW && is_binary(&model->variables.at[j]) == binary) {
            text_printf(text, "%s %s\n", heading, variable_label(model, j).text);
            heading = "";
        }
}

void write_lp(Text *text, const Model *model, ObjectiveText objective) {
    write_lp_objective(text, model, objective);
    write_lp_rows(text, model);
    text_printf(text, "Bounds\n");
    for (int j = 0; j < model->variables.count; j++) {
        const ModelVariable *variable = &model->variables.at[j];
        if (!is_binary(variable))
            text_printf(text, " %d <= %s <= %d\n", variable->least, variable_label(model, j).text,
                        variable->most);
    }
    write_lp_integers(text, model, "Generals\n", false);
    write_lp_integers(text, model, "Binaries\n", true);
    text_printf(text, "End\n");
}

static void write_card(Text *text, const char *code, const char *first, const char *second,
                       Decimal value) {
    text_printf(text, " %-2s %-8s  %-8s  %s\n", code, first, second, decimal_text(value).at);
    finish_model_line(text);
}

static void write_mps_columns(Text *text, const Model *model, ObjectiveText objective,
                              Groups columns, bool integers) {
    for (int j = 0; j < model->variables.count; j++) {
        const ModelVariable *variable = &model->variables.at[j];
        if ((variable->letter != FLOW) != integers)
            continue;
        Label name = variable_label(model, j);
        if (variable->cost != 0)
            write_card(text, "", name.text, objective.name,
                       (Decimal){variable->cost, (int16_t)-objective.scale});
        for (int i = columns.start[j]; i < columns.start[j + 1]; i++) {
            const ModelTerm *term = &model->terms.at[columns.items[i]];
            write_card(text, "", name.text, label('c', term->row).text, whole(term->factor));
        }
    }
}

static void write_mps_bounds(Text *text, const Model *model) {
    text_printf(text, "BOUNDS\n");
    for (int j = 0; j < model->variables.count; j++) {
        const ModelVariable *variable = &model->variables.at[j];
        if (variable->least != 0)
            write_card(text, "LO", "bounds", variable_label(model, j).text, whole(variable->least));
        write_card(text, "UP", "bounds", variable_label(model, j).text, whole(variable->most));
    }
}

void write_mps(Text *text, const Model *model, ObjectiveText objective) {
    int *variable_of = NEW(text->scope, int, model->terms.count);
    for (int t = 0; t < model->terms.count; t++)
        variable_of[t] = model->terms.at[t].variable;
    Groups columns = group_by(text->scope, variable_of, model->terms.count, model->variables.count);
    text_printf(text, "NAME          minlob\nROWS\n N  %s\n", objective.name);
    for (int i = 0; i < model->rows.count; i++)
        text_printf(text, " %c  c%d\n", "LEG"[model->rows.at[i].relation - '<'], i);
    text_printf(text, "COLUMNS\n    first     'MARKER'                 'INTORG'\n");
    write_mps_columns(text, model, objective, columns, true);
    text_printf(text, "    last      'MARKER'                 'INTEND'\n");
    write_mps_columns(text, model, objective, columns, false);
    text_printf(text, "RHS\n");
    for (int i = 0; i < model->rows.count; i++)
        write_card(text, "", "limits", label('c', i).text, whole(model->rows.at[i].limit));
    write_mps_bounds(text, model);
    text_printf(text, "ENDATA\n");
}
