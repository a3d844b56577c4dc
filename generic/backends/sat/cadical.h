/* CaDiCaL, with its exceptions caught. This header is read as C and as C++. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef struct Cadical Cadical;

/* Told of the conflicts since its last call, and of the literals learnt. True stops the search. */
typedef bool CadicalPoll(void *data, int64_t conflicts, int64_t literals);

/* After CADICAL_NO_MEMORY from any call, only cadical_free may follow. */
typedef enum CadicalResult {
    CADICAL_OK,
    CADICAL_UNSATISFIABLE,
    CADICAL_STOPPED,
    CADICAL_NO_MEMORY
} CadicalResult;

/* NULL without memory. */
Cadical *cadical_new(int seed, bool simplify, CadicalPoll *poll, void *data);
void cadical_free(void *cadical);

/* Clauses, each ending in 0. */
CadicalResult cadical_add(Cadical *cadical, const int *literals, int count);

/* Says that later clauses will name this literal. */
CadicalResult cadical_freeze(Cadical *cadical, int literal);

/* These literals must hold in the next solve. */
CadicalResult cadical_assume(Cadical *cadical, const int *literals, int count);

/* After CADICAL_UNSATISFIABLE: marks those of the assumed literals that are to blame. */
CadicalResult cadical_blame(Cadical *cadical, const int *literals, int count, bool *blamed);

/* With CADICAL_OK, model[1] to model[variables] hold a solution. */
CadicalResult cadical_solve(Cadical *cadical, bool *model, int variables);

#ifdef __cplusplus
}
#endif
