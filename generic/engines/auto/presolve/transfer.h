/* A forest with k leaves falls into k paths, so a bound on path covers is one on forests. */
#pragma once

#include "model/certificate.h"

/* The certificate of a path cover as one for the forests of the same graph. Takes its arrays. */
Certificate *certificate_for_forests(Scope *scope, const Digraph *graph, const Certificate *paths);
