#include "engines/auto/pieces.h"

#include "base/parallel.h"
#include "engines/auto/schedule.h"

/* Below this many arcs in all, a thread costs more than it saves. */
enum { ARCS_FOR_THREADS = 500, MOST_HELPERS = 3 };
enum { FIRST_EFFORT = 100000000, EFFORT_GROWTH = 8, ARCS_PER_EFFORT = 20000 };

/*
 * One pass over the open pieces, smallest first. All but the last have a limit on their work, so
 * that a hard one does not keep the others waiting. Spare threads help with the last.
 */
typedef struct Pass {
    const Settings *settings;
    bool exact;
    LIST_OF(Piece *) open;
    int threads, helpers;
    int64_t effort;
    atomic_bool last_is_over;
} Pass;

typedef struct Job {
    const Settings *settings;
    Piece *piece;
    Random random;
    unsigned duties; /* none for the local search alone */
    int threads;
} Job;

static void do_job(Scope *scope, void *data) {
    Job *job = data;
    scope_watch(scope, &job->piece->settled);
    if (job->duties)
        piece_solve(scope, job->piece, job->settings, &job->random, job->duties, job->threads);
    else
        piece_search(scope, job->piece, job->settings, &job->random);
}

/* `rank` is negative before the last piece, 0 for it, and from 1 for its helpers. */
static unsigned duties_of(const Pass *pass, int rank) {
    unsigned alone = DUTY_RELAX | DUTY_IMPROVE | DUTY_REFUTE;
    if (!pass->exact)
        return 0;
    if (rank < 0)
        return alone;
    if (rank == 0)
        return DUTY_HAMILTON | (pass->helpers > 0 ? DUTY_RELAX : alone);
    return rank == 1 ? DUTY_IMPROVE | DUTY_REFUTE : DUTY_IMPROVE;
}

static void run_job(Scope *scope, int index, void *data) {
    Pass *pass = data;
    int last = pass->open.count - 1;
    Job job = {pass->settings,
               pass->open.at[MIN(index, last)],
               {mix_bits(pass->settings->seed + (uint64_t)pass->effort) + (uint64_t)index},
               duties_of(pass, index - last),
               index == last ? pass->threads - pass->helpers : 1};
    if (index < last)
        scope_limit_work(scope,
                         pass->effort * (1 + job.piece->instance.graph->m / ARCS_PER_EFFORT));
    if (index > last)
        scope_watch(scope, &pass->last_is_over);
    if (!scope_stopped(scope) && !scope_attempt(scope, do_job, &job) && index <= last) {
        /* The exact techniques do not fit in memory, but the local search may. */
        job.piece->is_too_large = true;
        job.duties = 0;
        scope_attempt(scope, do_job, &job);
    }
    if (index == last)
        pass->last_is_over = true;
}

/* False if no piece was open. */
static bool run_pass(Scope *scope, const Split *split, const Settings *settings, bool exact,
                     int64_t effort) {
    Pass pass = {.settings = settings, .exact = exact, .open = {.scope = scope}, .effort = effort};
    int64_t arcs = 0;
    for (Piece *piece = split->pieces; piece < split->pieces + split->count; piece++)
        if (!piece->settled && !piece->is_too_large) {
            PUSH(&pass.open, piece);
            arcs += piece->instance.graph->m;
        }
    if (pass.open.count == 0)
        return false;
    int threads = pass.threads = arcs < ARCS_FOR_THREADS ? 1 : settings->threads;
    pass.helpers =
        exact && uses(settings, TECHNIQUE_LOCAL_SEARCH) ? MIN(threads / 2, MOST_HELPERS) : 0;
    parallel_for(scope, threads, pass.open.count + pass.helpers, run_job, &pass);
    return true;
}

void solve_pieces(Scope *scope, const Split *split, Tally *tally, const Settings *settings,
                  bool exact) {
    for (int index = 0; index < split->count; index++)
        split->pieces[index].tally = tally;
    Scope *inner = scope_open(scope);
    scope_watch(inner, &tally->settled);
    scope_stage(inner, "local search");
    tally_update_whole(inner, tally);
    int64_t effort = FIRST_EFFORT;
    while (run_pass(inner, split, settings, exact, effort) && exact && !scope_stopped(inner))
        effort = MIN(effort * EFFORT_GROWTH, (int64_t)1 << 45);
    scope_close(inner);
}
