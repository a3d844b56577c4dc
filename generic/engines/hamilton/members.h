/* The members of the portfolio behind one interface, so that a schedule can give them turns. */
#pragma once

#include "base/random.h"
#include "engines/hamilton/cycle/mesh.h"

typedef enum Member {
    MEMBER_BACKTRACKING,
    MEMBER_ROTATION,
    MEMBER_PAIRINGS,
    MEMBER_GADGETS,
    MEMBER_SAT,
    MEMBER_COUNT
} Member;

/* One thread's members, and what they keep between turns. */
typedef struct Lane {
    Scope *scope;
    const Mesh *mesh;
    const Settings *settings;
    int index; /* lanes differ in their seeds and in the size of their gadgets */
    Random random;
    bool retired[MEMBER_COUNT]; /* switched off, unfit for the mesh, or out of memory */
    Scope *sat_scope;
    struct SatSearch *sat;
    bool *tour;
} Lane;

Lane lane_new(Scope *scope, const Mesh *mesh, const Settings *settings, int index);

/* Gives a member that is not retired a turn of about `work` steps. */
Outcome lane_run(Lane *lane, Member member, int64_t work);

/* For the key `method`, and as the stage in progress reports. */
const char *member_name(Member member);
