#include "engines/hamilton/search/automorphisms.h"

#include <stdlib.h>
#include <string.h>

#include "base/random.h"

enum { ROUNDS = 48, MAX_CANDIDATES = 24, MAX_PINS = 4 };

typedef struct ColouredNode {
    uint64_t colour;
    int node;
} ColouredNode;

typedef struct Colouring {
    Scope *scope;
    const Digraph *graph;
    int moved;
    uint64_t *colour, *next;
    ColouredNode *sorted; /* the moved nodes */
} Colouring;

static int compare_colours(const void *left, const void *right) {
    const ColouredNode *a = left, *b = right;
    return a->colour != b->colour ? (a->colour > b->colour ? 1 : -1) : a->node - b->node;
}

static void refine(Colouring *colouring) {
    const Digraph *graph = colouring->graph;
    for (int round = 0; round < ROUNDS && !scope_spend(colouring->scope, graph->m + graph->n);
         round++) {
        for (int v = 0; v < graph->n; v++) {
            uint64_t sum = 0;
            FOR_OUT (graph, v, a)
                sum += colouring->colour[graph->out[a]];
            colouring->next[v] = mix_bits(colouring->colour[v] + mix_bits(sum));
        }
        memcpy(colouring->colour, colouring->next, (size_t)graph->n * sizeof(uint64_t));
    }
    for (int v = 0; v < colouring->moved; v++)
        colouring->sorted[v] = (ColouredNode){colouring->colour[v], v};
    qsort(colouring->sorted, (size_t)colouring->moved, sizeof(ColouredNode), compare_colours);
}

/* Its size, and its first position in `sorted`; 0 if each node has a colour of its own. */
static int smallest_class(const Colouring *colouring, int *first) {
    int least = 0;
    for (int i = 0, end = 0; i < colouring->moved; i = end) {
        while (end < colouring->moved &&
               colouring->sorted[end].colour == colouring->sorted[i].colour)
            end++;
        if (end - i > 1 && (least == 0 || end - i < least)) {
            least = end - i;
            *first = i;
        }
    }
    return least;
}

static Colouring colouring_new(Scope *scope, const Digraph *graph, int moved) {
    return (Colouring){scope,
                       graph,
                       moved,
                       NEW(scope, uint64_t, graph->n),
                       NEW(scope, uint64_t, graph->n),
                       NEW(scope, ColouredNode, moved)};
}

/* Gives v, and then others, a colour of its own. False if some moved nodes are still alike. */
static bool pin(Colouring *colouring, const Colouring *base, int v) {
    memcpy(colouring->colour, base->colour, (size_t)base->graph->n * sizeof(uint64_t));
    for (int pins = 0, first = 0; pins < MAX_PINS; pins++) {
        colouring->colour[v] = mix_bits(colouring->colour[v] + 1);
        refine(colouring);
        if (smallest_class(colouring, &first) == 0)
            return true;
        v = colouring->sorted[first].node;
    }
    return false;
}

/* NULL unless both have the same colours. */
static int *match_colours(Scope *scope, const Colouring *from, const Colouring *to) {
    for (int i = 0; i < from->moved; i++)
        if (from->sorted[i].colour != to->sorted[i].colour)
            return NULL;
    int *image = NEW(scope, int, from->moved);
    for (int i = 0; i < from->moved; i++)
        image[from->sorted[i].node] = to->sorted[i].node;
    return image;
}

static bool is_undone(const Automorphisms *found, int v, int image) {
    for (int i = 0; i < found->count; i++)
        if (found->image[i][image] == v)
            return true;
    return false;
}

Automorphisms find_automorphisms(Scope *scope, const Digraph *graph, const int *colour, int moved) {
    Scope *scratch = scope_open(scope);
    Colouring base = colouring_new(scratch, graph, moved),
              from = colouring_new(scratch, graph, moved),
              to = colouring_new(scratch, graph, moved);
    for (int v = 0; v < graph->n; v++)
        base.colour[v] = mix_bits((uint64_t)colour[v] + 1);
    refine(&base);
    Automorphisms found = {0};
    int first = 0, size = smallest_class(&base, &first);
    const ColouredNode *alike = base.sorted + first;
    if (size > 0 && pin(&from, &base, alike[0].node))
        for (int i = 1; i < MIN(size, MAX_CANDIDATES) && found.count < MAX_AUTOMORPHISMS; i++) {
            if (is_undone(&found, alike[0].node, alike[i].node) || !pin(&to, &base, alike[i].node))
                continue;
            found.image[found.count] = match_colours(scope, &from, &to);
            found.count += found.image[found.count] != NULL;
        }
    scope_close(scratch);
    return found;
}
