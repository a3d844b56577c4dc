/*
 * Runs the plan of a decomposition on a stack of tables. A table holds, for each state, the
 * cheapest way to choose among the arcs that it has seen.
 *
 * Each source component needs a root, and no forest has fewer. So it is enough to let any of its
 * nodes be one at a cost above that of all leaves, and the states need not say which have theirs.
 */
#include "engines/dp/dp.h"

#include "engines/dp/plan.h"
#include "engines/dp/prune.h"
#include "engines/dp/transitions.h"
#include "graph/components.h"

#include <limits.h>

/* Below these sizes, pruning and returning memory cost more than they save. */
enum { FEWEST_TO_PRUNE = 10, FEWEST_TO_RELEASE = 1 << 14 };

typedef struct Occupant {
    int node;
    int in_degree, out_degree;
    int in_seen, out_seen; /* of its arcs, by this table */
} Occupant;

/* What all the states of one table have in common. */
typedef struct Frame {
    Occupant *occupants;            /* by slot */
    uint64_t touched;               /* the slots that have one */
    uint64_t closed_in, closed_out; /* the slots that a Closing has dealt with */
    int finished_components;        /* those that choose a root, and are forgotten entirely */
    int pruned_size;
} Frame;

typedef struct Program {
    Scope *scope;
    const Instance *instance;
    const Settings *settings;
    const Decomposition *decomposition;
    int beam;
    Solution *best;
    const Digraph *graph; /* without the arcs into a fixed root */
    Plan plan;
    int *component_of; /* by node: its component if that chooses a root, else NONE */
    int *unforgotten;  /* by component */
    int max_leaves;    /* only solutions within this are wanted */
    Table *tables, spare;
    Frame *frames;
    int height;
    Transitions rules;
    Pruner pruner;
} Program;

static void find_root_choices(Program *program) {
    const Digraph *graph = program->graph;
    if (program->instance->paths)
        return;
    Components components = strong_components(program->scope, graph);
    program->component_of = components.of;
    program->unforgotten = NEW_ZEROED(program->scope, int, components.count);
    for (int v = 0; v < graph->n; v++) {
        if (components.is_source[components.of[v]] && in_degree(graph, v) > 0)
            program->unforgotten[components.of[v]]++;
        else
            components.of[v] = NONE;
    }
}

static int component_of(const Program *program, int v) {
    return program->component_of ? program->component_of[v] : NONE;
}

static const Digraph *without_arcs_into(Scope *scope, const Digraph *graph, int root) {
    if (root == NONE || in_degree(graph, root) == 0)
        return graph;
    bool *keep = NEW(scope, bool, graph->m);
    for (int a = 0; a < graph->m; a++)
        keep[a] = graph->out[a] != root;
    return digraph_filtered(scope, graph, keep);
}

static void prepare(Program *program) {
    Scope *scope = program->scope;
    find_root_choices(program);
    int depth = program->plan.depth, slots = program->plan.slot_count;
    int words = MAX(1, (slots + LANES - 1) / LANES);
    program->spare = (Table){.scope = scope, .words = words};
    program->tables = NEW(scope, Table, depth);
    program->frames = NEW(scope, Frame, depth);
    for (int i = 0; i < depth; i++) {
        program->tables[i] = program->spare;
        program->frames[i].occupants = NEW(scope, Occupant, slots);
    }
    program->rules = (Transitions){.scope = scope,
                                   .paths = program->instance->paths,
                                   .trail = {.links = {.scope = scope}},
                                   .outlines = {.scope = scope}};
    pruner_init(&program->pruner, scope, words);
    program->pruner.beam = program->beam;
    program->pruner.paths = program->instance->paths;
    program->pruner.by_dominance = uses(program->settings, TECHNIQUE_DOMINANCE);
    program->pruner.by_rank = uses(program->settings, TECHNIQUE_RANK);
}

static Table *top_table(const Program *program) {
    return &program->tables[program->height - 1];
}

static Frame *top_frame(const Program *program) {
    return &program->frames[program->height - 1];
}

static void start(Program *program) {
    static const uint64_t EMPTY[MAX_WORDS];
    program->height++;
    *top_frame(program) = (Frame){.occupants = top_frame(program)->occupants};
    table_reset(top_table(program), 1);
    table_offer(top_table(program), EMPTY, 0)->trail = NONE;
}

static Occupant *touch(Program *program, int v) {
    Frame *frame = top_frame(program);
    int slot = program->plan.slot[v];
    if (!(frame->touched & slot_bit(slot)))
        frame->occupants[slot] =
            (Occupant){v, in_degree(program->graph, v), out_degree(program->graph, v), 0, 0};
    frame->touched |= slot_bit(slot);
    return &frame->occupants[slot];
}

static Locks find_locks(const Program *program) {
    Locks locks = {0};
    const Frame *top = top_frame(program);
    for (const Frame *frame = program->frames; frame < top; frame++)
        for (uint64_t slots = frame->touched & top->touched; slots; slots &= slots - 1) {
            int slot = __builtin_ctzll(slots);
            const Occupant *occupant = &frame->occupants[slot];
            if (occupant->node != top->occupants[slot].node)
                continue;
            lane_flip(locks.in, slot, occupant->in_seen ? ~lane_at(locks.in, slot) & HAS_CHILD : 0);
            lane_flip(locks.out, slot,
                      occupant->out_seen ? ~lane_at(locks.out, slot) & HAS_CHILD : 0);
        }
    return locks;
}

static void prune(Program *program) {
    Table *table = top_table(program);
    if (table->count >= FEWEST_TO_PRUNE) {
        Locks locks = find_locks(program);
        prune_table(&program->pruner, table, &locks);
    }
    top_frame(program)->pruned_size = table->count;
}

static void add_arc(Program *program, int tail, int head) {
    int arc = digraph_find_arc(program->graph, tail, head);
    if (arc == NONE)
        return;
    Occupant *from = touch(program, tail);
    from->out_seen++;
    touch(program, head)->in_seen++;
    SlotArc slots = {program->plan.slot[tail], program->plan.slot[head], from->in_degree == 0, arc};
    states_add_arc(&program->rules, top_table(program), slots);
}

static void add_edge(Program *program, int u, int v) {
    if (top_table(program)->count > 2 * top_frame(program)->pruned_size + 4 * FEWEST_TO_PRUNE)
        prune(program);
    add_arc(program, u, v);
    add_arc(program, v, u);
}

/* The components of the top table that can have their root by now. */
static int count_root_choices(const Program *program, uint64_t *may_root) {
    const Frame *frame = top_frame(program);
    int open[MAX_SLOTS], open_count = 0;
    for (uint64_t slots = frame->touched; slots; slots &= slots - 1) {
        int slot = __builtin_ctzll(slots), known = 0;
        int component = component_of(program, frame->occupants[slot].node);
        if (component == NONE)
            continue;
        *may_root |= slot_bit(slot);
        while (known < open_count && open[known] != component)
            known++;
        if (known == open_count)
            open[open_count++] = component;
    }
    return frame->finished_components + open_count;
}

/* A node without any arcs out may be in several tables, so it is charged only when forgotten. */
static Closing find_closing(Program *program, int freed) {
    Frame *frame = top_frame(program);
    bool paths = program->instance->paths;
    Closing closing = {.may_root = paths ? UINT64_MAX : 0,
                       .root_cost = paths ? 0 : ROOT_COST,
                       .freed = freed,
                       .max_leaves = program->max_leaves};
    closing.max_roots = count_root_choices(program, &closing.may_root);
    for (uint64_t slots = frame->touched; slots; slots &= slots - 1) {
        int slot = __builtin_ctzll(slots);
        const Occupant *occupant = &frame->occupants[slot];
        if (occupant->in_seen == occupant->in_degree && occupant->in_degree > 0)
            closing.last_in |= slot_bit(slot) & ~frame->closed_in;
        if (occupant->out_seen < occupant->out_degree)
            continue;
        lane_flip(closing.no_out, slot, HAS_CHILD);
        if (!(frame->closed_out & slot_bit(slot)) && (occupant->out_degree > 0 || slot == freed)) {
            lane_flip(closing.last_out, slot, HAS_CHILD);
            frame->closed_out |= slot_bit(slot);
        }
    }
    frame->closed_in |= closing.last_in;
    return closing;
}

static void retire(Table *table) {
    if (table->capacity >= FEWEST_TO_RELEASE)
        table_release(table);
}

/* The table that was built in `spare` becomes the top one. */
static void replace_top(Program *program) {
    Table old = *top_table(program);
    *top_table(program) = program->spare;
    program->spare = old;
    retire(&program->spare);
}

static void forget(Program *program, int v) {
    touch(program, v);
    Frame *frame = top_frame(program);
    int slot = program->plan.slot[v], component = component_of(program, v);
    /* Then its lane is the same in all states, and there is nothing new to prune. */
    bool was_closed = frame->closed_in & frame->closed_out & slot_bit(slot);
    Closing closing = find_closing(program, slot);
    states_close(&program->rules, top_table(program), &closing, &program->spare);
    frame->touched &= ~slot_bit(slot);
    frame->closed_in &= ~slot_bit(slot);
    frame->closed_out &= ~slot_bit(slot);
    if (component != NONE && --program->unforgotten[component] == 0)
        frame->finished_components++;
    replace_top(program);
    if (!was_closed)
        prune(program);
}

static void join(Program *program) {
    const Frame *other = top_frame(program);
    Table *other_table = top_table(program);
    program->height--;
    Frame *frame = top_frame(program);
    for (uint64_t slots = other->touched; slots; slots &= slots - 1) {
        const Occupant *theirs = &other->occupants[__builtin_ctzll(slots)];
        Occupant *occupant = touch(program, theirs->node);
        occupant->in_seen += theirs->in_seen;
        occupant->out_seen += theirs->out_seen;
    }
    frame->closed_in |= other->closed_in;
    frame->closed_out |= other->closed_out;
    frame->finished_components += other->finished_components;
    Closing closing = find_closing(program, NONE);
    states_join(&program->rules, top_table(program), other_table, &closing, &program->spare);
    retire(other_table);
    replace_top(program);
    prune(program);
}

static void take_step(Program *program, Step step) {
    switch (step.kind) {
    case STEP_START:
        start(program);
        break;
    case STEP_EDGE:
        add_edge(program, step.node, step.other);
        break;
    case STEP_FORGET:
        forget(program, step.node);
        break;
    case STEP_JOIN:
        join(program);
        break;
    }
}

/* The tables have charged different nodes, so their least leaves add up to a bound. */
static void raise_bound(const Program *program) {
    if (program->pruner.inexact)
        return;
    int64_t sum = 0;
    for (int t = 0; t < program->height; t++) {
        int least = INT_MAX;
        for (int number = 0; number < program->tables[t].count; number++)
            least = MIN(least, leaves_of(table_at(&program->tables[t], number)->cost));
        sum += least;
        scope_spend(program->scope, program->tables[t].count);
    }
    solution_raise_bound(program->scope, program->best, (int)MIN(sum, program->max_leaves + 1),
                         NULL);
}

static void offer_solution(Program *program, const Entry *entry) {
    const Digraph *graph = program->graph;
    IntList arcs = trail_items(program->scope, &program->rules.trail, entry->trail);
    bool *chosen = NEW_ZEROED(program->scope, bool, graph->m);
    for (int i = 0; i < arcs.count; i++)
        chosen[arcs.at[i]] = true;
    int *parent = ints_filled(program->scope, graph->n, NONE);
    for (int v = 0; v < graph->n; v++)
        FOR_OUT (graph, v, a)
            if (chosen[a])
                parent[graph->out[a]] = v;
    solution_offer(program->scope, program->best, parent, graph->n);
    REQUIRE(program->scope, program->best->leaves == leaves_of(entry->cost));
}

static void run_plan(Scope *scope, void *data) {
    enum { STEP_WORK = 30, WORK_BETWEEN_BOUNDS = 1 << 20 };
    Program *program = data;
    program->scope = scope;
    program->graph = without_arcs_into(scope, program->instance->graph, program->instance->root);
    program->plan = plan_build(scope, program->graph, program->decomposition);
    if (scope_stopped(scope))
        return;
    prepare(program);
    note_technique(scope, TECHNIQUE_DP);
    int64_t last_bound = scope_work(scope);
    for (int i = 0; i < program->plan.steps.count; i++) {
        take_step(program, program->plan.steps.at[i]);
        if (scope_spend(scope, STEP_WORK))
            return;
        if (top_table(program)->count == 0)
            break;
        trail_collect(&program->rules.trail, program->tables, program->height);
        if (scope_work(scope) - last_bound > WORK_BETWEEN_BOUNDS) {
            raise_bound(program);
            last_bound = scope_work(scope);
        }
    }
    if (top_table(program)->count > 0)
        offer_solution(program, table_at(top_table(program), 0));
    raise_bound(program);
}

void dp_run(Scope *scope, const Instance *instance, const Settings *settings,
            const Decomposition *decomposition, int beam, Solution *best) {
    REQUIRE(scope, decomposition->width <= DP_MAX_WIDTH);
    if (solution_settled(best, settings) || scope_stopped(scope))
        return;
    scope_stage(scope, "dp");
    Program program = {.instance = instance,
                       .settings = settings,
                       .decomposition = decomposition,
                       .beam = beam,
                       .best = best,
                       .max_leaves = best->leaves - 1};
    if (settings->target != NONE)
        program.max_leaves = MIN(program.max_leaves, settings->target);
    scope_attempt(scope, run_plan, &program);
}
