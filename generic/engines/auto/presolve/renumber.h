/* Solving a large graph in an order of its nodes that keeps neighbours close in memory. */
#pragma once

#include "graph/components.h"
#include "model/instance.h"

typedef struct SearchTask {
    const Instance *instance;
    const Components *components;
    const Settings *settings;
    bool exact;
    Solution *best;
} SearchTask;

/* Calls `solve` on `task` renumbered, or on `task` itself if no order would help. */
void solve_renumbered(Scope *scope, ScopeBody *solve, SearchTask *task);
