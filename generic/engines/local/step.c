#include "engines/local/step.h"

/* Of the links of a hub, only some are weighed, and some more are searched for an end. */
enum { MOST_WEIGHED = 6 };
enum { MOST_SEARCHED = 64 };

/* Factors of the weight of a step. */
static const float REVISIT = 0.3F, BACKWARD = 0.01F, SHEDDING = 0.02F, SWALLOWING = 30;

typedef struct Choice {
    int from;
    Ways own; /* of the path that ends at `from`, toward that end */
    int weighed, count;
    Step steps[2 * MOST_WEIGHED];
    float sums[2 * MOST_WEIGHED + 1];
} Choice;

bool step_visit(Stepper *stepper, int v) {
    Visit *visit = &stepper->visits[v];
    bool is_first = visit->walk != stepper->walk;
    *visit = (Visit){stepper->walk, (is_first ? 1 : visit->weight) * REVISIT, visit->count + 1};
    return is_first;
}

static float weight_of(const Stepper *stepper, Step step, bool sheds, bool swallows) {
    const Visit *visit = &stepper->visits[step.freed == NONE ? step.to : step.freed];
    bool goes_back = step.to == stepper->last.to && step.freed == stepper->last.from;
    return (visit->walk == stepper->walk ? visit->weight : 1) / (1 + visit->count) *
           (sheds ? SHEDDING : 1) * (swallows ? SWALLOWING : 1) * (goes_back ? BACKWARD : 1);
}

/* Adds the steps along a link to the choice. True if one gains a point; it is then `last`. */
static bool weigh_link(Stepper *stepper, Choice *choice, Link link) {
    SplayPaths *paths = &stepper->cover->paths;
    const PathNode *found = paths_find(paths, link.node);
    for (int side = 0; side < 2; side++) {
        Step step = {choice->from, link.node, found->next[side], link.ways};
        bool sheds = found->end[!side] == step.from;
        if (!step_keeps_direction(paths, step, choice->own, side) || (sheds && paths->cycles > 0))
            continue;
        if (step.freed == NONE && step.to == stepper->last.to && stepper->last.from == NONE)
            continue;
        if (step.freed == NONE && !sheds && paths->cycles == 0) {
            stepper->last = step;
            return true;
        }
        if (choice->weighed < MOST_WEIGHED) {
            choice->steps[choice->count] = step;
            choice->sums[choice->count + 1] =
                choice->sums[choice->count] +
                weight_of(stepper, step, sheds, paths_on_cycle(found));
            choice->count++;
        }
    }
    choice->weighed++;
    return false;
}

static bool choose_step(Stepper *stepper, int v) {
    Cover *cover = stepper->cover;
    const int *next = cover->paths.nodes[v].next;
    int behind = next[next[0] == NONE];
    Choice choice;
    choice.from = v;
    choice.own = ways_toward_end(&cover->paths, v);
    choice.sums[0] = 0;
    choice.weighed = choice.count = 0;

    int degree = cover_degree(cover, v), searched = MIN(degree, MOST_SEARCHED);
    int first = degree > MOST_WEIGHED ? random_below(stepper->random, degree) : 0;
    scope_spend(cover->paths.scope, 16 + 4 * searched);
    for (int i = first; i < first + searched; i++) {
        Link link = cover->links[cover->link_start[v] + (i < degree ? i : i - degree)];
        if (link.node != behind && link.ways & choice.own &&
            (choice.weighed < MOST_WEIGHED || paths_is_end(&cover->paths, link.node)) &&
            weigh_link(stepper, &choice, link))
            return true;
    }
    if (choice.count == 0)
        return false;
    float drawn = (float)random_unit(stepper->random) * choice.sums[choice.count];
    int k = 0;
    while (k < choice.count - 1 && choice.sums[k + 1] < drawn)
        k++;
    stepper->last = choice.steps[k];
    return true;
}

void step_take(Cover *cover, Step step) {
    if (step.freed != NONE)
        cover_cut(cover, step.to, step.freed);
    cover_link(cover, step.from, step.to, step.ways);
}

bool step_from(Stepper *stepper, int v) {
    bool moves = choose_step(stepper, v);
    if (moves)
        step_take(stepper->cover, stepper->last);
    return moves;
}
