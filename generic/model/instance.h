/* The one question that every engine answers, and its answer. */
#pragma once

#include "model/digraph.h"
#include "model/settings.h"

/* For sums of many costs or duals. */
__extension__ typedef __int128 Wide;

typedef enum ArcRule { ARC_FREE, ARC_FORCED, ARC_FORBIDDEN } ArcRule;

/* The cost of a solution is that of its arcs, and `leaf` for each leaf. All are whole units. */
typedef struct Costs {
    const int64_t *arc; /* by arc */
    int64_t leaf;       /* not negative */
    int most_leaves;    /* a solution with more does not count */
} Costs;

/*
 * Find a spanning out-forest with the fewest leaves, or with `costs` the cheapest. With `paths`,
 * any nodes may be roots, which makes it a path cover. Otherwise each source component holds
 * exactly one root, and no other node is one. `root` is NONE or lies in a source component, whose
 * root it then is. So without `rules` an instance always has a solution.
 */
typedef struct Instance {
    const Digraph *graph;
    bool paths;
    int root;
    bool closed;          /* with `paths`: a Hamiltonian cycle is a solution too, with no leaf */
    const uint8_t *rules; /* NULL, or an ArcRule for each arc */
    const Costs *costs;   /* may be NULL */

    /*
     * The roles of the nodes, once they are worked out, refine `paths` and `root`. Only a scoring
     * node counts as a leaf if it has no child. An entered node can do without a parent, as it is
     * reached from outside. So can one node of each group, its root. A group lies in one strong
     * component that nothing enters.
     */
    bool *scores, *entered;
    int *group; /* NONE for most nodes */
    int group_count;
} Instance;

/* The end of a search for something that may not exist. */
typedef enum Outcome { OUTCOME_UNKNOWN, OUTCOME_FOUND, OUTCOME_NONE } Outcome;

typedef struct Certificate Certificate;

/*
 * The best that is known. An engine gets a valid solution and only ever improves it, so a stop or
 * a failure loses nothing. With `paths`, a node may have several children.
 */
typedef struct Solution {
    Scope *scope; /* owns the arrays and the certificate */
    int *parent;  /* NONE at a root */
    int leaves;
    int bound;                      /* no solution has fewer leaves */
    const Certificate *certificate; /* NULL, or a proof of the bound `certified` */
    int certified;
    /* For an instance with costs: */
    int64_t cost, cost_bound;
    const Certificate *cost_certificate;
    int64_t cost_certified;
} Solution;

/* Improves `best` until it is settled, the scope stops, or the method has no more to offer. */
typedef void Engine(Scope *scope, const Instance *instance, const Settings *settings,
                    Solution *best);

static inline bool solution_settled(const Solution *best, const Settings *settings) {
    return best->leaves <= best->bound ||
           (settings->target != NONE &&
            (best->leaves <= settings->target || best->bound > settings->target));
}

int count_leaves(Scope *scope, const int *parent, int n);

/* Copies the valid forest `parent` if it has fewer leaves, and reports progress. True if it has. */
bool solution_offer(Scope *scope, Solution *best, const int *parent, int n);

/*
 * Records a proven bound if it is higher, and reports progress. `certificate` is NULL, or proves
 * just that bound and lives in the solution's scope; it is kept unless the last one proves more.
 */
void solution_raise_bound(Scope *scope, Solution *best, int bound, const Certificate *certificate);

/* These three are for an instance with costs. With `paths`, no node has two children there. */
int64_t forest_cost(Scope *scope, const Instance *instance, const int *parent);

/* Copies the valid forest `parent` if it has few enough leaves and costs less. True if so. */
bool solution_offer_cheaper(Scope *scope, const Instance *instance, Solution *best,
                            const int *parent);

/* Like solution_raise_bound. */
void solution_raise_cost_bound(Solution *best, int64_t bound, const Certificate *certificate);
