/* What a search tree has supposed and derived, from which its proof is written if it ends. */
#pragma once

#include "engines/auto/relax/proof.h"

/* A variable of the program is at most 0, or at least 1. */
typedef struct Decision {
    int variable;
    bool is_up;
} Decision;

typedef struct Event Event;

typedef struct TreeLog {
    Scope *scope;
    const Relaxation *relaxation;
    LIST_OF(Event) events;
    Multipliers multipliers; /* of all events, as differences from `root` */
    Multipliers root;
    int64_t *root_weight; /* by inequality */
    int known;            /* the inequalities that there were at the root */
    int *stated_by;       /* by variable that can be decided: the event whose row says how */
    int64_t most;         /* multipliers; beyond this it gives up */
    bool is_whole;
} TreeLog;

/* The relaxation's bound is that of the root. */
TreeLog tree_log_new(Scope *scope, const Relaxation *relaxation, int64_t most);

void log_decision(TreeLog *log, Decision decision);

/* The relaxation's bound fixes columns by their reduced gains. */
void log_fixing(TreeLog *log);

/* Its bound rules out the last decision still open, on `variable`; or with NONE, the goal. */
void log_refutation(TreeLog *log, int variable);

/* That no solution reaches `goal`. The log must be whole. */
Proof proof_of_tree(Scope *scope, const TreeLog *log, int64_t goal);
