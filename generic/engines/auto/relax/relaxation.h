/*
 * The linear relaxation of an instance. Every inequality has a number, by which a proof can name
 * it, whether or not it is a row of the program.
 */
#pragma once

#include "backends/lp/lp.h"
#include "engines/auto/relax/columns.h"

typedef LIST_OF(Term) TermList;

/* A weight on the inequality with this number. */
typedef struct Multiplier {
    int inequality;
    int64_t weight;
} Multiplier;

typedef LIST_OF(Multiplier) Multipliers;

/* The cut of a set of nodes, or else a sum of earlier inequalities, divided and rounded down. */
typedef struct Derivation {
    int count, *nodes;
    Multiplier *multipliers;
    int divisor;
    int row; /* in the program, or NONE */
    int idle_rounds;
} Derivation;

/* In the order of their numbers. In FORM_EDGES, a node's degree stands in place of its tail. */
typedef enum InequalityKind {
    INEQUALITY_TAIL,
    INEQUALITY_HEAD,
    INEQUALITY_GROUP,
    INEQUALITY_LEAVES,
    INEQUALITY_COLUMN, /* the column is at most 1 */
    INEQUALITY_DERIVED,
    INEQUALITY_KINDS
} InequalityKind;

/*
 * What whole weights on the rows prove, in exact integers, within the bounds of the variables.
 * Weights and reduced gains are `scale` times their true values.
 */
typedef struct DualBound {
    LIST_OF(int64_t) weights; /* by row */
    int64_t *reduced;         /* by column */
    bool is_ray;              /* the weights leave out the gains, and prove a contradiction */
    int64_t limit;            /* no solution scores more */
    int64_t fraction;         /* what rounding took off it, in units of weight */
    double value;             /* the same before rounding */
} DualBound;

typedef struct Relaxation {
    Scope *scope;
    const Instance *instance;
    Columns columns;
    Lp *lp; /* its tags are numbers of inequalities */
    int first[INEQUALITY_KINDS];
    LIST_OF(Derivation) derivations;
    int lasting_rows;    /* the first, which keep their places */
    int *pair;           /* by column: NONE, or the inequality that it or its opposite is picked */
    double unit;         /* the gain that is 1 in the program */
    int64_t scale;       /* of weights */
    double perturbation; /* at most this lies between the program's value and the true one */
    DualBound bound;
    const bool *incumbent;      /* NULL, or by column a solution; rounded rows must be tight */
    const int *start_picks;     /* NULL, or by node the tail of a matching that meets `bound` */
    int *member, *entry, stamp; /* scratch by node, for cuts */
    TermList terms;             /* scratch */
} Relaxation;

/*
 * With the rows of the nodes and groups. The columns that are not `admitted`, which may be NULL,
 * wait until they promise a gain. A `part` of an instance need not hold the roots of its groups,
 * and has gains that are weights.
 */
Relaxation relaxation_new(Scope *scope, const Instance *instance, Columns columns,
                          const bool *admitted, bool part);

/*
 * Lets the next solve start afresh from the weights of `bound`. Among equally good values it
 * prefers the columns that are `preferred`.
 */
void relaxation_start(Relaxation *relaxation, const bool *preferred, Random *random);

static inline int inequality_number(const Relaxation *relaxation, InequalityKind kind, int item) {
    return relaxation->first[kind] + item;
}

static inline InequalityKind inequality_kind(const Relaxation *relaxation, int inequality) {
    InequalityKind kind = INEQUALITY_DERIVED;
    while (inequality < relaxation->first[kind])
        kind--;
    return kind;
}

/* NULL unless the inequality is derived. */
static inline Derivation *derivation_of(const Relaxation *relaxation, int inequality) {
    int index = inequality - relaxation->first[INEQUALITY_DERIVED];
    return index < 0 ? NULL : &relaxation->derivations.at[index];
}

/* Appends its terms, and returns its limit. A derived inequality must be a row. */
int inequality_terms(const Relaxation *relaxation, int inequality, TermList *terms);

/* Takes over the derivation's arrays, and returns its number. */
int relaxation_derive(Relaxation *relaxation, Derivation derivation);

/* Makes a derived inequality, whose terms are in `terms`, the last row. */
void relaxation_add_row(Relaxation *relaxation, int inequality, int limit);

/* Removes the derived rows that have been slack at the last few calls. The others stay in place. */
void relaxation_drop_idle_rows(Relaxation *relaxation);

static inline bool is_tour(const Instance *instance) {
    return instance->closed && instance->costs && instance->costs->most_leaves == 0;
}

static inline double arc_value(const Relaxation *relaxation, int arc) {
    int column = relaxation->columns.of_arc[arc];
    return column == NONE ? 0 : lp_value(relaxation->lp, column);
}
