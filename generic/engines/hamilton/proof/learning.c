#include "engines/hamilton/proof/learning.h"

enum { CONFLICTS_PER_RUN = 100, SHORT_CLAUSE = 4, LEAST_PATIENCE = 3000 };
static const double GROWTH = 1.05, MOST_ACTIVITY = 1e100;

static void enqueue(Learner *learner, int variable) {
    heap_set(&learner->undecided, variable, -heap_key_of(learner->activity[variable]));
}

Learner learner_new(Scope *scope, int variable_count) {
    IntList empty = {.scope = scope};
    Learner learner = {.scope = scope,
                       .variable_count = variable_count,
                       .constraints = {.scope = scope},
                       .literals = empty,
                       .hints = empty,
                       .watchers = NEW(scope, IntList, 2 * variable_count),
                       .holds = NEW_ZEROED(scope, bool, 2 * variable_count),
                       .trail = empty,
                       .level_starts = empty,
                       .conflict = NONE,
                       .position = NEW(scope, int, variable_count),
                       .reason = NEW(scope, int, variable_count),
                       .phase = NEW_ZEROED(scope, bool, variable_count),
                       .seen = NEW_ZEROED(scope, bool, variable_count),
                       .activity = NEW_ZEROED(scope, double, variable_count),
                       .bump = 1,
                       .undecided = heap_new(scope, variable_count),
                       .clause = empty,
                       .resolved = empty,
                       .marked = empty};
    for (int literal = 0; literal < 2 * variable_count; literal++)
        learner.watchers[literal] = empty;
    for (int variable = 0; variable < variable_count; variable++)
        enqueue(&learner, variable);
    return learner;
}

static bool fails(const Learner *learner, int literal) {
    return learner->holds[literal ^ 1];
}

static void assign(Learner *learner, int literal, int reason) {
    learner->holds[literal] = true;
    learner->position[literal / 2] = learner->trail.count;
    learner->reason[literal / 2] = reason;
    PUSH(&learner->trail, literal);
}

/* For a constraint whose unwatched literals all fail. */
static void enforce(Learner *learner, int number) {
    const Constraint *constraint = &learner->constraints.at[number];
    const int *literals = learner->literals.at + constraint->first;
    int watched = MIN(constraint->size, constraint->least + 1), possible = 0;
    for (int i = 0; i < watched; i++)
        possible += !fails(learner, literals[i]);
    if (possible < constraint->least && learner->conflict == NONE)
        learner->conflict = number;
    for (int i = 0; i < watched && possible == constraint->least; i++)
        if (!fails(learner, literals[i]) && !learner->holds[literals[i]])
            assign(learner, literals[i], number);
}

static void swap(int *a, int *b) {
    int kept = *a;
    *a = *b;
    *b = kept;
}

int learner_add(Learner *learner, const int *literals, int count, int least) {
    int number = learner->constraints.count;
    PUSH(&learner->constraints, (Constraint){.first = learner->literals.count,
                                             .size = count,
                                             .least = least,
                                             .last_used = learner->conflicts});
    for (int i = 0; i < count; i++)
        PUSH(&learner->literals, literals[i]);
    int *own = learner->literals.at + learner->literals.count - count;
    for (int i = 0; i < count && i <= least; i++) {
        /* Watches those that do not fail, or that failed last. */
        for (int j = i + 1; j < count && fails(learner, own[i]); j++)
            if (!fails(learner, own[j]) ||
                learner->position[own[j] / 2] > learner->position[own[i] / 2])
                swap(&own[i], &own[j]);
        PUSH(&learner->watchers[own[i]], number);
    }
    enforce(learner, number);
    return number;
}

/* True if the constraint is to go on watching the literal, which has failed. */
static bool visit(Learner *learner, int number, int failed) {
    const Constraint *constraint = &learner->constraints.at[number];
    int *literals = learner->literals.at + constraint->first, i = 0;
    if (constraint->is_learnt && constraint->size > SHORT_CLAUSE &&
        learner->conflicts - constraint->last_used > LEAST_PATIENCE + learner->conflicts / 16)
        return false;
    while (literals[i] != failed)
        i++;
    if (constraint->least == 1 && constraint->size > 1 && learner->holds[literals[!i]])
        return true;
    for (int j = constraint->least + 1; j < constraint->size; j++)
        if (!fails(learner, literals[j])) {
            swap(&literals[i], &literals[j]);
            PUSH(&learner->watchers[literals[i]], number);
            return false;
        }
    enforce(learner, number);
    return true;
}

static void propagate(Learner *learner) {
    while (learner->conflict == NONE && learner->propagated < learner->trail.count) {
        int failed = learner->trail.at[learner->propagated++] ^ 1, kept = 0;
        IntList *watchers = &learner->watchers[failed];
        (void)scope_spend(learner->scope, 8 * (int64_t)watchers->count);
        for (int i = 0; i < watchers->count; i++)
            if (learner->conflict != NONE || visit(learner, watchers->at[i], failed))
                watchers->at[kept++] = watchers->at[i];
        watchers->count = kept;
    }
}

/* Undoes the decisions that came after this position of the trail, and what followed them. */
static void go_back(Learner *learner, int position) {
    IntList *starts = &learner->level_starts;
    int length = learner->trail.count;
    while (starts->count > 0 && starts->at[starts->count - 1] > position)
        length = starts->at[--starts->count];
    while (learner->trail.count > length) {
        int literal = learner->trail.at[--learner->trail.count];
        learner->holds[literal] = false;
        learner->phase[literal / 2] = literal % 2 == 0;
        if (!heap_has(&learner->undecided, literal / 2))
            enqueue(learner, literal / 2);
    }
    learner->propagated = MIN(learner->propagated, length);
    learner->inspected = MIN(learner->inspected, length);
}

static void bump(Learner *learner, int variable) {
    learner->activity[variable] += learner->bump;
    if (heap_has(&learner->undecided, variable))
        enqueue(learner, variable);
}

static void decay(Learner *learner) {
    learner->bump *= GROWTH;
    if (learner->bump < MOST_ACTIVITY)
        return;
    for (int variable = 0; variable < learner->variable_count; variable++) {
        learner->activity[variable] /= learner->bump;
        enqueue(learner, variable);
    }
    learner->bump = 1;
}

/* True if the literal failed after the first decision and before `end`, and is not seen yet. */
static bool is_new_cause(const Learner *learner, int literal, int end) {
    return fails(learner, literal) && !learner->seen[literal / 2] &&
           learner->position[literal / 2] >= learner->level_starts.at[0] &&
           learner->position[literal / 2] < end;
}

/* Puts the causes from earlier levels into the clause, and counts those of the last level. */
static int mark_causes(Learner *learner, int number, int end) {
    Constraint *constraint = &learner->constraints.at[number];
    int level_start = learner->level_starts.at[learner->level_starts.count - 1], count = 0;
    constraint->last_used = learner->conflicts;
    (void)scope_spend(learner->scope, 4 * (int64_t)constraint->size);
    for (int i = 0; i < constraint->size; i++) {
        int literal = learner->literals.at[constraint->first + i];
        if (!is_new_cause(learner, literal, end))
            continue;
        learner->seen[literal / 2] = true;
        PUSH(&learner->marked, literal / 2);
        bump(learner, literal / 2);
        if (learner->position[literal / 2] >= level_start)
            count++;
        else
            PUSH(&learner->clause, literal);
    }
    return count;
}

static bool is_redundant(const Learner *learner, int variable) {
    if (learner->reason[variable] == NONE)
        return false;
    const Constraint *reason = &learner->constraints.at[learner->reason[variable]];
    for (int i = 0; i < reason->size; i++)
        if (is_new_cause(learner, learner->literals.at[reason->first + i],
                         learner->position[variable]))
            return false;
    return true;
}

/* Resolves up to the first unique implication point. Returns the position to go back to. */
static int analyze(Learner *learner) {
    IntList *clause = &learner->clause;
    clause->count = learner->resolved.count = learner->marked.count = 0;
    int at = learner->trail.count, open = mark_causes(learner, learner->conflict, at);
    for (;;) {
        while (!learner->seen[learner->trail.at[--at] / 2])
            continue;
        if (--open == 0)
            break;
        PUSH(&learner->resolved, at);
        open += mark_causes(learner, learner->reason[learner->trail.at[at] / 2], at);
    }
    int kept = 0, latest = NONE;
    for (int i = 0; i < clause->count; i++) {
        int variable = clause->at[i] / 2;
        if (is_redundant(learner, variable)) {
            PUSH(&learner->resolved, learner->position[variable]);
        } else {
            clause->at[kept++] = clause->at[i];
            latest = MAX(latest, learner->position[variable]);
        }
    }
    clause->count = kept;
    PUSH(clause, learner->trail.at[at] ^ 1);
    for (int i = 0; i < learner->marked.count; i++)
        learner->seen[learner->marked.at[i]] = false;
    return latest;
}

static void learn(Learner *learner) {
    int latest = analyze(learner), first_hint = learner->hints.count;
    int fixed = learner->level_starts.at[0];
    ints_sort(learner->resolved.at, learner->resolved.count);
    for (int i = 0; i < learner->resolved.count; i++)
        PUSH(&learner->hints, learner->reason[learner->trail.at[learner->resolved.at[i]] / 2]);
    PUSH(&learner->hints, learner->conflict);
    learner->conflict = NONE;
    learner->conflicts++;
    go_back(learner, latest);
    decay(learner);
    int number = learner_add(learner, learner->clause.at, learner->clause.count, 1);
    Constraint *learnt = &learner->constraints.at[number];
    learnt->is_learnt = true;
    learnt->fixed = fixed;
    learnt->first_hint = first_hint;
    learnt->hint_count = learner->hints.count - first_hint;
}

/* A constraint that has just been added may have been violated some levels ago. */
static void go_back_to_conflict(Learner *learner) {
    const Constraint *conflict = &learner->constraints.at[learner->conflict];
    int latest = NONE;
    for (int i = 0; i < conflict->size; i++) {
        int literal = learner->literals.at[conflict->first + i];
        if (fails(learner, literal))
            latest = MAX(latest, learner->position[literal / 2]);
    }
    go_back(learner, latest);
}

/* False if every variable has a value. */
static bool decide(Learner *learner) {
    while (learner->undecided.count > 0) {
        int variable = heap_pop(&learner->undecided);
        int literal = literal_of(variable, learner->phase[variable]);
        if (!learner->holds[literal] && !fails(learner, literal)) {
            PUSH(&learner->level_starts, learner->trail.count);
            assign(learner, literal, NONE);
            return true;
        }
    }
    return false;
}

Outcome learner_solve(Learner *learner, Inspection *inspect, void *data) {
    int64_t run = 1, restart = CONFLICTS_PER_RUN;
    while (!scope_spend(learner->scope, 16)) {
        propagate(learner);
        if (learner->conflict == NONE) {
            inspect(data, learner->inspected);
            if (learner->conflict == NONE)
                learner->inspected = learner->trail.count;
        }
        if (learner->conflict != NONE) {
            go_back_to_conflict(learner);
            if (learner->level_starts.count == 0)
                return OUTCOME_NONE;
            learn(learner);
        } else if (learner->conflicts >= restart) {
            run++;
            restart = learner->conflicts + CONFLICTS_PER_RUN * (run & -run);
            go_back(learner, NONE);
        } else if (!decide(learner)) {
            return OUTCOME_FOUND;
        }
    }
    return OUTCOME_UNKNOWN;
}
