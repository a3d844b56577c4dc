/*
 * Checks of out-trees, which need not span the graph, and of bounds on their internal nodes.
 *
 * Take any set of heads. Let a node weigh 1 if it is a head, and 1 more if it has a successor that
 * is none. When each internal node picks a child, every pick has a unit of weight to itself. So no
 * out-tree within what a start reaches has more internal nodes than that weighs.
 */
#pragma once

#include "check/check.h"

/* `parent` is NONE at the root and outside the tree. Returns the number of internal nodes. */
int check_outtree(const Checker *checker, int root, const int *parent);

/* Bounds the out-branchings of what `start` reaches, and so the roots in its strong component. */
typedef struct RegionProof {
    int start;
    const Certificate *certificate; /* NULL for what the region's size shows */
} RegionProof;

/*
 * In each of `count` parts, the heads weigh what each start reaches together with the bases. Bases
 * never lower a weight: they spare the checker from searching a large region for every start.
 */
typedef struct ReachProof {
    int count;
    Groups heads, bases, starts;
    int region_count; /* for the roots that no start reaches */
    const RegionProof *regions;
} ReachProof;

/*
 * The most internal nodes that an out-tree with this root, or any for NONE, can have. Uses what is
 * given of the two proofs; the certificate is one for spanning trees.
 */
int check_outtree_bound(const Checker *checker, int root, const ReachProof *proof,
                        const Certificate *certificate);
