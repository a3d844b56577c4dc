/* Costs and required arcs for hampath. */
#pragma once

#include "check/tour.h"
#include "problems/cost/cost_values.h"

typedef struct CostTour {
    Request *request;
    TourQuestion question;
    CostQuestion asked;
    const uint8_t *rules; /* NULL, or by arc of the request's graph */
    bool has_conflict;    /* the required arcs fit no tour, whatever the other arcs are */
    Checker allowed;      /* on the graph without the arcs that compete with a required one */
} CostTour;

CostTour read_cost_tour(Request *request, TourQuestion question);

/*
 * Changes a tour of the allowed arcs into one with the required arcs, and if that was asked into
 * the cheapest. Returns its cost and the bound.
 */
Solution improve_tour(const CostTour *tour, int *path);

/* The verdict on a result whose path is a tour of the request's graph. */
Verdict claim_tour_cost(const CostTour *tour, Value result, const int *path);
