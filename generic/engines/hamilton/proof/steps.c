#include "engines/hamilton/proof/steps.h"

bool *needed_constraints(Scope *scope, const Learner *learner) {
    bool *needed = NEW_ZEROED(scope, bool, learner->constraints.count);
    needed[learner->conflict] = true;
    for (int i = 0; i < learner->trail.count; i++)
        needed[learner->reason[learner->trail.at[i] / 2]] = true;
    for (int c = learner->constraints.count - 1; c >= 0; c--) {
        const Constraint *constraint = &learner->constraints.at[c];
        for (int i = 0; needed[c] && i < constraint->hint_count; i++)
            needed[learner->hints.at[constraint->first_hint + i]] = true;
    }
    return needed;
}

/* No literal of the clause holds. */
static ProofRow suppose_false(Scope *scope, const int *literals, int count,
                              const VariableName *names) {
    ProofRow step = {.kind = STEP_SUPPOSE,
                     .terms = {count, NEW(scope, int, count), NEW(scope, int, count),
                               NEW(scope, int64_t, count)}};
    for (int i = 0; i < count; i++) {
        const VariableName *name = &names[literals[i] / 2];
        bool is_negative = (literals[i] % 2 == 1) != name->is_opposite;
        step.terms.tails[i] = name->tail;
        step.terms.heads[i] = name->head;
        step.terms.weights[i] = is_negative ? -1 : 1;
        step.limit -= is_negative;
    }
    return step;
}

static void add_list(Steps *steps, StepKind kind, const int *constraints, int count,
                     const int *row_of) {
    Terms rows = {.items = NEW(steps->scope, int, count)};
    for (int i = 0; i < count; i++)
        if (i == 0 || constraints[i] != constraints[i - 1])
            rows.items[rows.count++] = row_of[constraints[i]];
    PUSH(steps, (ProofRow){.kind = kind, .sum = {.divisor = 1, .rows = rows}});
}

void write_refutation(Steps *steps, const Learner *learner, const VariableName *names,
                      const bool *needed, int *row_of) {
    int count = learner->trail.count, *reasons = NEW(learner->scope, int, count + 1), fixed = 0;
    for (int i = 0; i < count; i++)
        reasons[i] = learner->reason[learner->trail.at[i] / 2];
    reasons[count] = learner->conflict;
    for (int c = 0; c < learner->constraints.count; c++) {
        const Constraint *clause = &learner->constraints.at[c];
        if (!clause->is_learnt || !needed[c])
            continue;
        if (clause->fixed > fixed)
            add_list(steps, STEP_PROPAGATE, reasons + fixed, clause->fixed - fixed, row_of);
        fixed = clause->fixed;
        ProofRow supposition =
            suppose_false(steps->scope, learner->literals.at + clause->first, clause->size, names);
        PUSH(steps, supposition);
        row_of[c] = steps->count;
        add_list(steps, STEP_CONCLUDE, learner->hints.at + clause->first_hint, clause->hint_count,
                 row_of);
    }
    add_list(steps, STEP_CONCLUDE, reasons + fixed, count + 1 - fixed, row_of);
}
