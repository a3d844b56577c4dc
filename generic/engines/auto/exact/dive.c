#include "engines/auto/exact/dive.h"

#include <math.h>

#include "engines/auto/exact/tree.h"

void dive(Scope *scope, Cutter *cutter) {
    Tree tree = tree_at_root(scope, cutter, cutter->piece->score + 1);
    double value;
    while ((value = tree_estimate(scope, &tree)) > -INFINITY && !scope_stopped(scope)) {
        int columns[CANDIDATES + 1], count = tree_choose(scope, &tree, columns, 1);
        if (tree_add_cuts(scope, &tree, count == 0))
            continue;
        if (count == 0)
            break;
        tree_fix(&tree, (Decision){columns[0], true}, true);
        double up = tree_estimate(scope, &tree);
        if (up > value - SMALL_LOSS)
            continue;
        tree_apply(&tree, (Decision){columns[0], false});
        if (tree_estimate(scope, &tree) < up)
            tree_apply(&tree, (Decision){columns[0], true});
    }
    offer_rounded(scope, cutter, 2);
    while (tree.trail.count > 0)
        tree_unfix_last(&tree);
    scope_free(scope, tree.trail.at);
}
