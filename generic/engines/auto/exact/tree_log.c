/*
 * The duals of a node differ from those of the root in a few places. So what all nodes have in
 * common is added up once, and each states only the rest.
 */
#include "engines/auto/exact/tree_log.h"

struct Event {
    StepKind kind;
    Decision decision;
    int first, count; /* its multipliers, in which a row reference is to an event */
    bool is_ray;
};

static int decidable_count(const Relaxation *relaxation) {
    return relaxation->columns.count + relaxation->lasting_rows;
}

TreeLog tree_log_new(Scope *scope, const Relaxation *relaxation, int64_t most) {
    int known = inequality_number(relaxation, INEQUALITY_DERIVED, relaxation->derivations.count);
    TreeLog log = {.scope = scope,
                   .relaxation = relaxation,
                   .events = {.scope = scope},
                   .multipliers = {.scope = scope},
                   .root = {.scope = scope},
                   .root_weight = NEW_ZEROED(scope, int64_t, known),
                   .known = known,
                   .stated_by = NEW(scope, int, decidable_count(relaxation)),
                   .most = most,
                   .is_whole = most > 0};
    list_bound_multipliers(relaxation, &log.root);
    int kept = 0;
    for (int i = 0; i < log.root.count; i++) {
        Multiplier own = log.root.at[i];
        if (relaxation->columns.form == FORM_EDGES ||
            inequality_kind(relaxation, own.inequality) != INEQUALITY_COLUMN) {
            log.root_weight[own.inequality] = own.weight;
            log.root.at[kept++] = own;
        }
    }
    log.root.count = kept;
    return log;
}

void log_decision(TreeLog *log, Decision decision) {
    log->stated_by[decision.variable] = log->events.count;
    if (log->is_whole)
        PUSH(&log->events, (Event){.kind = STEP_SUPPOSE, .decision = decision});
}

/* The checker knows the bounds of its variables, but an edge is two of them. */
static void list_multipliers(const TreeLog *log, Multipliers *list) {
    const Relaxation *relaxation = log->relaxation;
    const Lp *lp = relaxation->lp;
    for (int row = 0; row < relaxation->bound.weights.count; row++) {
        int64_t weight = relaxation->bound.weights.at[row];
        const Variable *slack = lp_slack(lp, row);
        if (weight > 0 ? slack->lower > 0 : weight < 0 && !slack->is_equation)
            PUSH(list, (Multiplier){row_reference(log->stated_by[lp->column_count + row]),
                                    weight > 0 ? weight : -weight});
        else if (weight != 0)
            PUSH(list, (Multiplier){lp->rows.at[row].tag, weight});
    }
    for (int j = 0; relaxation->columns.form == FORM_EDGES && j < lp->column_count; j++) {
        int64_t reduced = relaxation->bound.reduced[j];
        if (reduced > 0 && lp->variables.at[j].upper > 0)
            PUSH(list, (Multiplier){inequality_number(relaxation, INEQUALITY_COLUMN, j), reduced});
        if (reduced < 0 && lp->variables.at[j].lower > 0)
            PUSH(list, (Multiplier){row_reference(log->stated_by[j]), -reduced});
    }
}

/* `root_weight` serves as scratch, and is then set again. */
static void subtract_root(TreeLog *log, int first) {
    Multipliers *list = &log->multipliers;
    int kept = first;
    for (int i = first; i < list->count; i++) {
        Multiplier own = list->at[i];
        if (own.inequality >= 0 && own.inequality < log->known) {
            own.weight -= log->root_weight[own.inequality];
            log->root_weight[own.inequality] = 0;
        }
        if (own.weight != 0)
            list->at[kept++] = own;
    }
    list->count = kept;
    for (const Multiplier *own = log->root.at; own < log->root.at + log->root.count; own++) {
        if (log->root_weight[own->inequality] != 0)
            PUSH(list, (Multiplier){own->inequality, -own->weight});
        log->root_weight[own->inequality] = own->weight;
    }
}

static void log_bound(TreeLog *log, StepKind kind) {
    if (!log->is_whole)
        return;
    Event event = {kind, .first = log->multipliers.count, .is_ray = log->relaxation->bound.is_ray};
    list_multipliers(log, &log->multipliers);
    if (!event.is_ray)
        subtract_root(log, event.first);
    event.count = log->multipliers.count - event.first;
    PUSH(&log->events, event);
    log->is_whole = log->multipliers.count <= log->most;
}

void log_fixing(TreeLog *log) {
    log_bound(log, STEP_PROPAGATE);
}

void log_refutation(TreeLog *log, int variable) {
    int event = log->events.count;
    log_bound(log, STEP_CONCLUDE); /* which may still use the supposition */
    if (variable != NONE)
        log->stated_by[variable] = event;
}

typedef struct TreeWriter {
    ProofWriter proof;
    const TreeLog *log;
    int64_t *spare;      /* by inequality of the root: what it has there beyond the common part */
    Multipliers varying; /* those that have any */
    int common, first_event; /* positions */
    Multipliers sum;
    TermList terms;
} TreeWriter;

static void write_common_part(Scope *scope, TreeWriter *writer, int64_t goal) {
    const TreeLog *log = writer->log;
    writer->spare = NEW_ZEROED(scope, int64_t, log->known);
    for (const Event *event = log->events.at; event < log->events.at + log->events.count; event++)
        for (int i = 0; i < event->count && !event->is_ray; i++) {
            Multiplier own = log->multipliers.at[event->first + i];
            if (own.inequality >= 0 && own.inequality < log->known &&
                log->root_weight[own.inequality] != 0)
                writer->spare[own.inequality] = MAX(writer->spare[own.inequality], -own.weight);
        }
    PUSH(&writer->sum, (Multiplier){row_reference(proof_suppose_score(&writer->proof, goal)),
                                    log->relaxation->scale});
    for (const Multiplier *own = log->root.at; own < log->root.at + log->root.count; own++) {
        int64_t spare = writer->spare[own->inequality];
        if (spare != own->weight)
            PUSH(&writer->sum, (Multiplier){own->inequality, own->weight - spare});
        if (spare > 0)
            PUSH(&writer->varying, (Multiplier){own->inequality, spare});
    }
    writer->common = proof_add_step(&writer->proof, STEP_SUM, writer->sum.at, writer->sum.count, 1);
    writer->first_event = writer->common + 1;
}

static void write_bound(TreeWriter *writer, const Event *event) {
    const TreeLog *log = writer->log;
    Multipliers *sum = &writer->sum;
    sum->count = 0;
    for (int i = 0; i < event->count; i++) {
        Multiplier own = log->multipliers.at[event->first + i];
        if (own.inequality < 0) {
            own.inequality = row_reference(writer->first_event + row_reference(own.inequality));
        } else if (own.inequality < log->known && !event->is_ray) {
            own.weight += writer->spare[own.inequality];
            writer->spare[own.inequality] = 0;
        }
        if (own.weight != 0)
            PUSH(sum, own);
    }
    for (int i = 0; i < writer->varying.count && !event->is_ray; i++) {
        Multiplier own = writer->varying.at[i];
        if (writer->spare[own.inequality] != 0)
            PUSH(sum, own);
        writer->spare[own.inequality] = own.weight;
    }
    if (!event->is_ray)
        PUSH(sum, (Multiplier){row_reference(writer->common), 1});
    proof_add_step(&writer->proof, event->kind, sum->at, sum->count, 1);
}

/* A slack that is up leaves its row 1 short, and one that is down leaves it full. */
static void write_decision(TreeWriter *writer, Decision decision) {
    const Relaxation *relaxation = writer->log->relaxation;
    int row = decision.variable - relaxation->columns.count;
    int inequality = row >= 0 ? relaxation->lp->rows.at[row].tag
                              : inequality_number(relaxation, INEQUALITY_COLUMN, decision.variable);
    writer->terms.count = 0;
    int limit = inequality_terms(relaxation, inequality, &writer->terms);
    bool is_full = decision.is_up == (row < 0);
    proof_suppose(&writer->proof, &writer->terms, is_full ? -1 : 1, is_full ? -limit : limit - 1);
}

Proof proof_of_tree(Scope *scope, const TreeLog *log, int64_t goal) {
    Scope *scratch = scope_open(scope);
    TreeWriter writer = {.proof = proof_writer_new(scope, scratch, log->relaxation),
                         .log = log,
                         .varying = {.scope = scratch},
                         .sum = {.scope = scratch},
                         .terms = {.scope = scratch}};
    proof_will_use(&writer.proof, log->root.at, log->root.count);
    proof_will_use(&writer.proof, log->multipliers.at, log->multipliers.count);
    proof_state_used(&writer.proof);
    write_common_part(scratch, &writer, goal);
    for (const Event *event = log->events.at; event < log->events.at + log->events.count; event++)
        if (event->kind == STEP_SUPPOSE)
            write_decision(&writer, event->decision);
        else
            write_bound(&writer, event);
    scope_close(scratch);
    return (Proof){writer.proof.rows.count, writer.proof.rows.at, goal - 1};
}
