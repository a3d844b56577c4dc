#include "engines/auto/relax/pipes.h"

static const double TINY = 1e-6;

Pipes pipes_new(Scope *scope, int places) {
    return (Pipes){.first = ints_filled(scope, places, NONE),
                   .list = {.scope = scope},
                   .supply = NEW_ZEROED(scope, double, places),
                   .is_closed = NEW_ZEROED(scope, bool, places),
                   .seen = NEW_ZEROED(scope, int, places),
                   .via = NEW(scope, int, places),
                   .reached = {.scope = scope},
                   .changes = {.scope = scope}};
}

void pipes_clear(Pipes *pipes, int places) {
    pipes->list.count = 0;
    for (int place = 0; place < places; place++) {
        pipes->first[place] = NONE;
        pipes->supply[place] = 0;
    }
}

void pipes_add(Pipes *pipes, int from, int to, double room) {
    PUSH(&pipes->list, (Pipe){from, pipes->first[to], room});
    pipes->first[to] = pipes->list.count - 1;
    PUSH(&pipes->list, (Pipe){to, pipes->first[from], 0});
    pipes->first[from] = pipes->list.count - 1;
}

static void change(Pipes *pipes, double *room, double amount) {
    PUSH(&pipes->changes, (Change){room, *room});
    *room += amount;
}

/* The nearest place with supply left, or NONE. */
static int find_supply(Pipes *pipes, int sink) {
    IntList *queue = &pipes->reached;
    int stamp = pipes->seen[sink] = ++pipes->stamp;
    queue->count = 0;
    PUSH(queue, sink);
    for (int i = 0; i < queue->count; i++) {
        int place = queue->at[i];
        if (pipes->supply[place] > TINY)
            return place;
        for (int p = pipes->first[place]; p != NONE; p = pipes->list.at[p].next) {
            const Pipe *pipe = &pipes->list.at[p];
            if (pipe->room > TINY && pipes->seen[pipe->from] != stamp &&
                !pipes->is_closed[pipe->from]) {
                pipes->seen[pipe->from] = stamp;
                pipes->via[pipe->from] = p;
                PUSH(queue, pipe->from);
            }
        }
    }
    return NONE;
}

bool pipes_draw(Scope *scope, Pipes *pipes, int sink, double needed) {
    Pipe *list = pipes->list.at;
    for (int start; needed > 0 && (start = find_supply(pipes, sink)) != NONE;) {
        double amount = pipes->supply[start];
        for (int place = start; place != sink; place = list[pipes->via[place] ^ 1].from)
            amount = MIN(amount, list[pipes->via[place]].room);
        for (int place = start; place != sink; place = list[pipes->via[place] ^ 1].from) {
            change(pipes, &list[pipes->via[place]].room, -amount);
            change(pipes, &list[pipes->via[place] ^ 1].room, amount);
        }
        change(pipes, &pipes->supply[start], -amount);
        needed = scope_spend(scope, 6 * (int64_t)pipes->reached.count) ? 0 : needed - amount;
    }
    while (pipes->changes.count > 0) {
        Change last = pipes->changes.at[--pipes->changes.count];
        *last.room = last.old;
    }
    return needed <= 0;
}
