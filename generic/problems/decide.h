/* Questions with a number k, which stop as soon as the answer is known. */
#pragma once

#include "problems/outtree/outtree.h"

typedef enum Question {
    QUESTION_INTERNAL, /* an out-branching with k or more internal nodes? */
    QUESTION_LEAVES,   /* one with at most k leaves? */
    QUESTION_RATIO,    /* one with at most n/k leaves? */
    QUESTION_PATHS,    /* a cover by at most k disjoint paths? */
    QUESTION_OUTTREE   /* an out-tree with k or more internal nodes? */
} Question;

typedef enum Answer { ANSWER_YES, ANSWER_NO, ANSWER_UNKNOWN } Answer;

typedef struct Decision {
    Answer answer;
    const char *stage;   /* the one that settled it, or that was stopped */
    const char *reason;  /* for no */
    Outtree outtree;     /* for QUESTION_OUTTREE */
    Branching branching; /* for the others */
} Decision;

/* `root` is NONE for QUESTION_PATHS. k is at least 2 for QUESTION_RATIO, and never negative. */
Decision decide(Scope *scope, const Digraph *graph, Question question, int k, int root,
                Method method, const Settings *settings);
