#include "fpt/fpt.h"

void fpt_solve(Scope *scope, const Instance *instance, const Settings *settings, Solution *best) {
    (void)scope, (void)instance, (void)settings, (void)best;
}

void dp_solve(Scope *scope, const Instance *instance, const Settings *settings, Solution *best) {
    (void)scope, (void)instance, (void)settings, (void)best;
}

bool dp_solve_if_thin(Scope *scope, const Instance *instance, const Settings *settings,
                      int max_width, Solution *best) {
    (void)scope, (void)instance, (void)settings, (void)max_width, (void)best;
    return false;
}
