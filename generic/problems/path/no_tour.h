/* A certificate for what the Hamiltonian portfolio has ruled out without one. */
#pragma once

#include "check/tour.h"

/* In the checker's scope. NULL if that stops first, or if memory does not suffice. */
const Certificate *prove_no_tour(const Checker *checker, const TourQuestion *question,
                                 const Settings *settings);
