/* Hamiltonian paths and cycles. */
#pragma once

#include "check/tour.h"
#include "model/instance.h"

typedef struct Hampath {
    Outcome outcome;
    const char *method; /* what settled it, or "portfolio" */
    int *path;          /* if found: all the nodes in order */
    /* If there is none: */
    const char *reason;
    IntList witness; /* empty unless the reason is a simple one */
    Obstacle obstacle;
    const Certificate *certificate; /* NULL, or in place of a witness: see tour_instance */
} Hampath;

/*
 * Answers the question on the checker's graph, in its scope, and checks the path or the witness.
 * The reason names nodes as the checker does.
 */
Hampath solve_hampath(const Checker *checker, const TourQuestion *question,
                      const Settings *settings);

/* The nodes in order, from each one's successor. A cycle is turned to suit the question. */
int *list_tour(Scope *scope, const TourQuestion *question, const int *next, int n);
