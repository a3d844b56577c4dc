/* Local search and branch and cut, in turns that grow. */
#pragma once

#include "engines/longest/prized.h"

/* Improves `best` until it meets its bound or the scope stops. With `certify`, may give a proof. */
Certificate *search_prized_graph(Scope *scope, const PrizedGraph *prized, const Settings *settings,
                                 BestPath *best);
