#include "engines/kernel/crown.h"

#include "engines/dp/table.h"
#include "engines/kernel/minimal.h"
#include "graph/matching.h"

enum { SPARSE_TABLE = 2048 };

/* Nodes that may be roots whatever else is chosen. */
static bool is_free_root(const Instance *instance, int v) {
    return instance->paths || in_degree(instance->graph, v) == 0;
}

static int64_t role_count(const Instance *instance, int v) {
    int64_t in = in_degree(instance->graph, v), out = out_degree(instance->graph, v);
    return in + (in + is_free_root(instance, v)) * out;
}

/* Runs through the roles of one node. The tail after its last stands for being a free root. */
typedef struct RoleCursor {
    const int *tails, *heads;
    int in, out, tail_count;
    int tail, head; /* the next role; head is NONE for being a child */
} RoleCursor;

static RoleCursor roles_of(const Instance *instance, int v) {
    const Digraph *graph = instance->graph;
    int in = in_degree(graph, v), out = out_degree(graph, v);
    return (RoleCursor){.tails = graph->in + graph->in_start[v],
                        .heads = graph->out + graph->out_start[v],
                        .in = in,
                        .out = out,
                        .tail_count = in + (out > 0 && is_free_root(instance, v)),
                        .head = in > 0 ? NONE : 0};
}

static inline bool next_role(RoleCursor *cursor, Role *role) {
    if (cursor->tail == cursor->tail_count)
        return false;
    role->from = cursor->tail < cursor->in ? cursor->tails[cursor->tail] : NONE;
    role->to = cursor->head == NONE ? NONE : cursor->heads[cursor->head];
    if (++cursor->head == cursor->out)
        cursor->head = ++cursor->tail < cursor->in ? NONE : 0;
    return true;
}

static uint64_t role_key(Role role) {
    return (uint64_t)(uint32_t)role.from << 32 | (uint32_t)role.to;
}

int64_t model_size(const Instance *instance, const bool *in_cover) {
    int64_t size = 0;
    for (int v = 0; v < instance->graph->n; v++)
        size += in_cover[v] ? 0 : role_count(instance, v);
    return size;
}

/* The part of the model that is kept, as arcs from nodes, numbered anew, to roles. */
typedef struct Model {
    IntList nodes, ends;
    IntList degree; /* by role */
    int64_t enough; /* a role that this many nodes can fill is filled whatever the others take */
} Model;

static bool add_node(Scope *scope, RoleMatching *matched, Model *model, int v) {
    int arcs_before = model->ends.count;
    Role role;
    for (RoleCursor cursor = roles_of(matched->instance, v); next_role(&cursor, &role);) {
        if (scope_spend(scope, 8))
            return false;
        uint64_t key = role_key(role);
        int number = table_intern(matched->numbers, &key);
        if (number == matched->roles.count) {
            PUSH(&matched->roles, role);
            PUSH(&model->degree, 0);
        }
        if (model->degree.at[number]++ < model->enough)
            arcs_push(&model->ends, model->nodes.count, number);
    }
    if (model->ends.count > arcs_before)
        PUSH(&model->nodes, v);
    return true;
}

static bool build_model(Scope *scope, RoleMatching *matched, Model *model) {
    int n = matched->instance->graph->n;
    int64_t cover_size = count_marked(matched->in_cover, n);
    model->enough = cover_size * (cover_size + 2);
    for (int v = 0; v < n; v++)
        if (!matched->in_cover[v] && !add_node(scope, matched, model, v))
            return false;
    return true;
}

static bool match_model(Scope *scope, Scope *scratch, RoleMatching *matched, const Model *model) {
    /* A matching keeps tails and heads apart, but a digraph has no loops. */
    int first_role = model->nodes.count, size = first_role + matched->roles.count;
    for (int i = 1; i < model->ends.count; i += 2)
        model->ends.at[i] += first_role;
    const Digraph *graph = digraph_build(scratch, size, model->ends.at, model->ends.count / 2);
    Matching matching = matching_empty(scratch, size);
    if (!matching_maximize(scratch, graph, &matching))
        return false;
    matched->node_of = ints_filled(scope, matched->roles.count, NONE);
    matched->is_matched = NEW_ZEROED(scope, bool, matched->instance->graph->n);
    for (int i = 0; i < first_role; i++)
        if (matching.head_of[i] != NONE) {
            matched->node_of[matching.head_of[i] - first_role] = model->nodes.at[i];
            matched->is_matched[model->nodes.at[i]] = true;
        }
    return true;
}

RoleMatching *match_roles(Scope *scope, const Instance *instance, const bool *in_cover) {
    RoleMatching *matched = NEW(scope, RoleMatching, 1);
    *matched = (RoleMatching){instance, in_cover, NEW(scope, Table, 1), .roles = {.scope = scope}};
    *matched->numbers = (Table){.scope = scope, .words = 1};
    /* A sparse table has few collisions, and a small cover's roles are looked up n times. */
    table_reset(matched->numbers, MIN(instance->graph->n, SPARSE_TABLE));
    Scope *scratch = scope_open(scope);
    Model model = {{.scope = scratch}, {.scope = scratch}, {.scope = scratch}, 0};
    bool complete =
        build_model(scratch, matched, &model) && match_model(scope, scratch, matched, &model);
    scope_close(scratch);
    return complete ? matched : NULL;
}

/* Since the matching is maximum, each role that an alternating path reaches is filled. */
static void add_roles_of(Scope *scope, const RoleMatching *matched, int v, bool *in_head,
                         Crown *crown) {
    Role role;
    for (RoleCursor cursor = roles_of(matched->instance, v); next_role(&cursor, &role);) {
        if (scope_spend(scope, 8))
            return;
        uint64_t key = role_key(role);
        int number = table_intern(matched->numbers, &key);
        if (in_head[number])
            continue;
        REQUIRE(scope, matched->node_of[number] != NONE);
        in_head[number] = true;
        PUSH(&crown->head, matched->roles.at[number]);
        PUSH(&crown->matched, matched->node_of[number]);
    }
}

Crown crown_of(Scope *scope, const RoleMatching *matched) {
    Crown crown = {{.scope = scope}, {.scope = scope}, {.scope = scope}};
    bool *in_head = NEW_ZEROED(scope, bool, matched->roles.count);
    for (int v = 0; v < matched->instance->graph->n; v++)
        if (!matched->in_cover[v] && !matched->is_matched[v]) {
            PUSH(&crown.unmatched, v);
            add_roles_of(scope, matched, v, in_head, &crown);
        }
    for (int i = 0; i < crown.matched.count; i++)
        add_roles_of(scope, matched, crown.matched.at[i], in_head, &crown);
    scope_free(scope, in_head);
    return crown;
}
