/* What decide shares with the command outtree. */
#pragma once

#include "problems/outtree/outtree.h"
#include "problems/request/request.h"

/* The keys internal, roots and tree. */
void put_outtree(const Request *request, Values *result, const Outtree *tree);
/* The keys bound and certificate. */
void put_outtree_bound(Values *result, const Outtree *tree);

/* Checks the tree and returns its internal nodes. */
int claim_outtree(Request *request, Value result);
/* The most internal nodes that the certificate leaves possible. */
int claim_outtree_bound(Request *request, Value result);
