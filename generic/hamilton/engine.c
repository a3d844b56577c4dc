#include "hamilton/engine.h"

void hamilton_solve(Scope *scope, const Instance *instance, const Settings *settings,
                    Solution *best) {
    (void)scope, (void)instance, (void)settings, (void)best;
}
