#include "engines/hamilton/search/strands.h"

typedef struct Bead {
    int child[2], parent;
    int closing;  /* at the two ends of a cycle's path: the other one */
    bool flipped; /* the children are yet to be swapped and flipped */
} Bead;

enum { WORK_PER_LEVEL = 6 };

static void push_flip(Bead *beads, int v) {
    Bead *bead = &beads[v];
    if (!bead->flipped)
        return;
    *bead = (Bead){{bead->child[1], bead->child[0]}, bead->parent, bead->closing, false};
    for (int side = 0; side < 2; side++)
        if (bead->child[side] != NONE)
            beads[bead->child[side]].flipped ^= true;
}

static void attach(Bead *beads, int parent, int side, int child) {
    beads[parent].child[side] = child;
    if (child != NONE)
        beads[child].parent = parent;
}

static int side_of(const Bead *beads, int v) {
    return beads[beads[v].parent].child[1] == v;
}

static void rotate_up(Bead *beads, int v) {
    int parent = beads[v].parent, above = beads[parent].parent, side = side_of(beads, v);
    if (above != NONE)
        beads[above].child[side_of(beads, parent)] = v;
    beads[v].parent = above;
    attach(beads, parent, side, beads[v].child[!side]);
    attach(beads, v, !side, parent);
}

/* Raises v until its parent is `top`, which is NONE or the root. */
static void splay(Strands *strands, int v, int top) {
    Bead *beads = strands->beads;
    int depth = 0;
    for (int at = v; at != NONE; at = beads[at].parent)
        strands->stack[depth++] = at;
    scope_spend(strands->scope, WORK_PER_LEVEL * (int64_t)depth);
    while (depth > 0)
        push_flip(beads, strands->stack[--depth]);
    while (beads[v].parent != top) {
        int parent = beads[v].parent;
        if (beads[parent].parent != top)
            rotate_up(beads, side_of(beads, v) == side_of(beads, parent) ? parent : v);
        rotate_up(beads, v);
    }
}

/* Recurses only log n deep. */
static int build_balanced(Strands *strands, const int *nodes, int count) {
    if (count == 0 || scope_spend(strands->scope, 4))
        return NONE;
    Bead *beads = strands->beads;
    int half = count / 2, root = nodes[half];
    beads[root] = (Bead){.parent = NONE, .closing = NONE};
    attach(beads, root, 0, build_balanced(strands, nodes, half));
    attach(beads, root, 1, build_balanced(strands, nodes + half + 1, count - half - 1));
    return root;
}

static void close_cycle(Strands *strands, int u, int v) {
    strands->beads[u].closing = v;
    strands->beads[v].closing = u;
    strands->cycles++;
}

static void open_cycle(Strands *strands, int u, int v) {
    strands->beads[u].closing = strands->beads[v].closing = NONE;
    strands->cycles--;
}

Strands strands_build(Scope *scope, const Factor *factor) {
    int n = factor->graph->n;
    Strands strands = {scope, NEW(scope, Bead, n), NEW(scope, int, n), 0};
    bool *seen = NEW_ZEROED(scope, bool, n);
    for (int first = 0; first < n && !scope->stopped; first++) {
        int count = 0, previous = NONE;
        for (int at = first; !seen[at] && !scope_spend(scope, 4);) {
            seen[at] = true;
            strands.stack[count++] = at;
            int next = factor_step(factor, at, previous);
            previous = at;
            at = next;
        }
        if (count > 0) {
            build_balanced(&strands, strands.stack, count);
            close_cycle(&strands, first, previous);
        }
    }
    scope_free(scope, seen);
    return strands;
}

bool strands_together(Strands *strands, int u, int v) {
    splay(strands, u, NONE);
    splay(strands, v, NONE);
    return strands->beads[u].parent != NONE;
}

/* Turns the path whose end is the root v so that v has no child on this side. */
static void face(Bead *beads, int v, int side) {
    beads[v].flipped = beads[v].child[side] != NONE;
    push_flip(beads, v);
}

void strands_link(Strands *strands, int u, int v) {
    if (strands_together(strands, u, v)) {
        close_cycle(strands, u, v);
        return;
    }
    face(strands->beads, u, 1);
    face(strands->beads, v, 0);
    attach(strands->beads, u, 1, v);
}

static int outermost(Strands *strands, int root, int side) {
    int at = root;
    while (push_flip(strands->beads, at), strands->beads[at].child[side] != NONE)
        at = strands->beads[at].child[side];
    splay(strands, at, NONE);
    return at;
}

void strands_cut(Strands *strands, int u, int v) {
    Bead *beads = strands->beads;
    if (beads[u].closing == v) {
        open_cycle(strands, u, v);
        return;
    }
    splay(strands, u, NONE);
    splay(strands, v, u);
    int side = side_of(beads, v);
    beads[u].child[side] = beads[v].parent = NONE;
    int end = outermost(strands, v, side), other = beads[end].closing;
    if (other != NONE) {
        open_cycle(strands, end, other);
        strands_link(strands, end, other);
    }
}
