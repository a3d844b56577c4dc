/*
 * The slack of a rounded sum is what the slacks of its parts and the remainders of its coefficients
 * come to, less the remainder of its limit, and divided. So it is counted from a few literals,
 * where its own terms would be many. Counting less than there is can only weaken the bound.
 */
#include "engines/auto/sat/losses.h"

enum { LARGEST_COUNTER = 20000, NESTED_UNITS = 3 };

/* A variable is an arc's number, or after those a root. */
typedef struct Entry {
    int variable;
    int64_t coefficient;
} Entry;

typedef struct Row {
    LIST_OF(Entry) entries;
    int64_t limit;
    Counter *slack;
} Row;

typedef struct Reader {
    Scope *scope; /* of the counters */
    Clauses *clauses;
    Losses *losses;
    Groups arcs_into, groups;
    Row *rows;
    int64_t *sum, limit; /* by variable */
    bool *touched;
    IntList variables;
} Reader;

static Counter *counter_new(Scope *scope, const IntList *inputs, int base, int step) {
    Counter *counter = NEW(scope, Counter, 1);
    *counter = (Counter){{.scope = scope}, base, step, {.scope = scope}};
    for (int i = 0; inputs && i < inputs->count; i++)
        PUSH(&counter->inputs, inputs->at[i]);
    return counter;
}

/* One more row of a sequential counter. */
static void count_higher(Formula *formula, Counter *counter) {
    int level = counter->levels.count, count = counter->inputs.count;
    int *sums = ints_filled(counter->levels.scope, count, LITERAL_FALSE);
    for (int i = level; i < count; i++) {
        sums[i] = -formula_variable(formula);
        CLAUSE(formula, -counter->inputs.at[i],
               level > 0 ? -counter->levels.at[level - 1][i - 1] : LITERAL_FALSE, sums[i]);
        if (i > 0)
            CLAUSE(formula, -sums[i - 1], sums[i]);
    }
    PUSH(&counter->levels, sums);
}

/* True if the number is `unit` or more; never, if that is too much to count. */
static int unit_literal(Formula *formula, Counter *counter, int unit) {
    int level = counter->base + counter->step * (unit - 1), count = counter->inputs.count;
    if (level >= count || (level > 1 && (int64_t)level * count > LARGEST_COUNTER))
        return LITERAL_FALSE;
    while (counter->levels.count <= level)
        count_higher(formula, counter);
    return counter->levels.at[level][count - 1];
}

static void add_loss(Losses *losses, Loss loss) {
    if (loss.weight > 0 && loss.literal != LITERAL_FALSE)
        PUSH(&losses->list, loss);
}

void add_next_unit(Losses *losses, Loss loss) {
    if (loss.next_weight == 0)
        return;
    loss.literal = unit_literal(losses->formula, loss.counter, ++loss.level);
    loss.weight = loss.next_weight;
    add_loss(losses, loss);
}

void add_excess(Losses *losses, const IntList *literals, int64_t weight) {
    Counter *counter = counter_new(losses->list.scope, literals, 1, 1);
    add_next_unit(losses, (Loss){.counter = counter, .next_weight = weight});
}

static int literal_of(const Reader *reader, int variable) {
    int m = reader->clauses->instance->graph->m;
    return variable < m ? reader->clauses->picked[variable] : reader->clauses->root[variable - m];
}

static void add_term(Reader *reader, int variable, int64_t weight) {
    if (literal_of(reader, variable) == LITERAL_FALSE)
        return;
    if (!reader->touched[variable])
        PUSH(&reader->variables, variable);
    reader->touched[variable] = true;
    reader->sum[variable] += weight;
}

static void add_up(Reader *reader, const Combination *sum) {
    const Instance *instance = reader->clauses->instance;
    int m = instance->graph->m;
    const Terms *all[] = {&sum->tails, &sum->heads, &sum->roots, &sum->rows};
    reader->limit = 0;
    for (int kind = 0; kind < 4; kind++)
        for (int i = 0; i < all[kind]->count; i++) {
            int item = all[kind]->items[i];
            int64_t weight = all[kind]->weights[i];
            reader->limit += weight * (all[kind] == &sum->rows ? reader->rows[item].limit : 1);
            if (all[kind] == &sum->tails) {
                FOR_OUT (instance->graph, item, a)
                    add_term(reader, a, weight);
            } else if (all[kind] == &sum->heads) {
                for (int k = reader->arcs_into.start[item]; k < reader->arcs_into.start[item + 1];
                     k++)
                    add_term(reader, reader->arcs_into.items[k], weight);
                add_term(reader, m + item, weight);
            } else if (all[kind] == &sum->roots) {
                int group = instance->group[item];
                for (int k = reader->groups.start[group]; k < reader->groups.start[group + 1]; k++)
                    add_term(reader, m + reader->groups.items[k], weight);
            } else {
                for (int k = 0; k < reader->rows[item].entries.count; k++)
                    add_term(reader, reader->rows[item].entries.at[k].variable,
                             weight * reader->rows[item].entries.at[k].coefficient);
            }
        }
}

static void read_cut(Reader *reader, const Terms *nodes, Row *row) {
    Clauses *clauses = reader->clauses;
    const Digraph *graph = clauses->instance->graph;
    clauses_add_cut(clauses, nodes->items, nodes->count);
    row->slack = counter_new(reader->scope, &clauses->literals, 1, 1);
    row->limit = -1;
    for (int i = 0; i < nodes->count; i++) {
        int v = nodes->items[i];
        bool is_entry = clauses->instance->entered[v];
        FOR_IN (graph, v, a)
            is_entry |= clauses->member[graph->in[a]] != clauses->stamp;
        row->limit += is_entry;
        if (!is_entry)
            PUSH(&row->entries, (Entry){graph->m + v, -1});
        for (int k = 0; is_entry && k < in_degree(graph, v); k++)
            if (clauses->member[graph->in[graph->in_start[v] + k]] == clauses->stamp)
                PUSH(&row->entries, (Entry){reader->arcs_into.items[graph->in_start[v] + k], 1});
    }
}

static void add_inputs(Counter *counter, int literal, int64_t copies) {
    for (int64_t k = 0; k < copies && literal != LITERAL_FALSE; k++)
        PUSH(&counter->inputs, literal);
}

static int remainder_of(int64_t value, int64_t divisor) {
    return (int)((value % divisor + divisor) % divisor);
}

static void read_rounded(Reader *reader, const Combination *sum, Row *row) {
    const Clauses *clauses = reader->clauses;
    add_up(reader, sum);
    int base = remainder_of(reader->limit, sum->divisor);
    Counter *slack = row->slack = counter_new(reader->scope, NULL, base, (int)sum->divisor);
    row->limit = (reader->limit - base) / sum->divisor;
    for (int k = 0; k < reader->variables.count; k++) {
        int variable = reader->variables.at[k];
        int remainder = remainder_of(reader->sum[variable], sum->divisor);
        if (reader->sum[variable] != remainder)
            PUSH(&row->entries,
                 (Entry){variable, (reader->sum[variable] - remainder) / sum->divisor});
        add_inputs(slack, literal_of(reader, variable), remainder);
        reader->sum[variable] = reader->touched[variable] = 0;
    }
    reader->variables.count = 0;
    for (int i = 0; i < sum->tails.count; i++)
        add_inputs(slack, clauses->leaf[sum->tails.items[i]], sum->tails.weights[i]);
    for (int i = 0; i < sum->heads.count; i++)
        add_inputs(slack, clauses->unpicked[sum->heads.items[i]], sum->heads.weights[i]);
    bool is_complete = true;
    for (int i = 0; i < sum->rows.count; i++)
        for (int unit = 1; unit <= NESTED_UNITS; unit++) {
            Counter *part = reader->rows[sum->rows.items[i]].slack;
            int literal = unit_literal(clauses->formula, part, unit);
            is_complete &= unit > 1 || literal != LITERAL_FALSE ||
                           (part->step == 1 && part->inputs.count <= 1);
            add_inputs(slack, literal, sum->rows.weights[i]);
        }
    if (base > 0 && is_complete)
        formula_clause(clauses->formula, slack->inputs.at, slack->inputs.count);
}

static void add_node_losses(Reader *reader, const Terms *terms, const int *literals) {
    int n = reader->clauses->instance->graph->n;
    int64_t *weights = NEW_ZEROED(reader->variables.scope, int64_t, n);
    for (int i = 0; i < terms->count; i++)
        weights[terms->items[i]] += terms->weights[i];
    for (int v = 0; v < n; v++)
        add_loss(reader->losses, (Loss){.literal = literals[v], .weight = weights[v]});
}

static void read_last(Reader *reader, const Combination *sum) {
    const Digraph *graph = reader->clauses->instance->graph;
    Losses *losses = reader->losses;
    add_up(reader, sum);
    losses->divisor = sum->divisor;
    losses->total = reader->limit;
    add_node_losses(reader, &sum->tails, reader->clauses->leaf);
    add_node_losses(reader, &sum->heads, reader->clauses->unpicked);
    for (int i = 0; i < sum->rows.count; i++)
        add_next_unit(losses, (Loss){.counter = reader->rows[sum->rows.items[i]].slack,
                                     .next_weight = sum->rows.weights[i]});
    for (int variable = 0; variable < graph->m + graph->n; variable++) {
        Loss loss = {.literal = literal_of(reader, variable),
                     .weight = reader->sum[variable] - (variable < graph->m ? sum->divisor : 0)};
        REQUIRE(reader->scope, loss.weight >= 0 || loss.literal == LITERAL_FALSE);
        add_loss(losses, loss);
    }
}

Losses losses_of_proof(Scope *scope, Clauses *clauses, const Proof *proof) {
    Scope *scratch = scope_open(scope);
    const Instance *instance = clauses->instance;
    const Digraph *graph = instance->graph;
    Losses losses = {.formula = clauses->formula, .list = {.scope = scope}};
    Reader reader = {.scope = scope,
                     .clauses = clauses,
                     .losses = &losses,
                     .arcs_into = group_by(scratch, graph->out, graph->m, graph->n),
                     .groups = group_by(scratch, instance->group, graph->n, instance->group_count),
                     .rows = NEW_ZEROED(scratch, Row, proof->row_count),
                     .sum = NEW_ZEROED(scratch, int64_t, graph->m + graph->n),
                     .touched = NEW_ZEROED(scratch, bool, graph->m + graph->n),
                     .variables = {.scope = scratch}};
    for (int i = 0; i < proof->row_count - 1; i++) {
        reader.rows[i].entries.scope = scratch;
        if (proof->rows[i].kind == STEP_CUT)
            read_cut(&reader, &proof->rows[i].nodes, &reader.rows[i]);
        else
            read_rounded(&reader, &proof->rows[i].sum, &reader.rows[i]);
    }
    read_last(&reader, &proof->rows[proof->row_count - 1].sum);
    scope_close(scratch);
    return losses;
}
