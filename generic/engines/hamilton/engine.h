/* The Hamiltonian portfolio as an engine, for instances whose bound is a few leaves. */
#pragma once

#include "model/instance.h"

/* Asks whether best->bound leaves suffice: it finds such a solution, or raises the bound. */
Engine hamilton_solve;
