/* The basic variables that are out of bounds, the steepest edge on top. */
#include "backends/lp/basis.h"

static void put_at(Lp *lp, int place, Infeasibility item) {
    lp->heap[place] = item;
    lp->variables.at[item.variable].place = place;
}

static void sift(Lp *lp, int place, Infeasibility item) {
    for (; place > 0 && lp->heap[(place - 1) / 2].merit < item.merit; place = (place - 1) / 2)
        put_at(lp, place, lp->heap[(place - 1) / 2]);
    for (int child; (child = 2 * place + 1) < lp->heap_count; place = child) {
        child += child + 1 < lp->heap_count && lp->heap[child + 1].merit > lp->heap[child].merit;
        if (lp->heap[child].merit <= item.merit)
            break;
        put_at(lp, place, lp->heap[child]);
    }
    put_at(lp, place, item);
}

void heap_update(Lp *lp, int variable) {
    Variable *own = &lp->variables.at[variable];
    double excess = MAX(own->lower - own->value, own->value - own->upper);
    int place = own->place;
    if (excess > PRIMAL_TOLERANCE) {
        sift(lp, place == NONE ? lp->heap_count++ : place,
             (Infeasibility){excess * excess / own->weight, variable});
    } else if (place != NONE) {
        own->place = NONE;
        if (place < --lp->heap_count)
            sift(lp, place, lp->heap[lp->heap_count]);
    }
}
