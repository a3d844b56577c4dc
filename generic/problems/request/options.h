/* The table of options, and of the arguments that a command takes before them. */
#pragma once

#include "io/value/value.h"

typedef enum OptionType {
    OPTION_FLAG,
    OPTION_INTEGER, /* from `least` to `most` */
    OPTION_AMOUNT,  /* a real number that is not negative */
    OPTION_DECIMAL,
    OPTION_TEXT,
    OPTION_CHOICE, /* one of `choices` */
    OPTION_CHOICES,
    OPTION_NODE,
    OPTION_NODES,
    /* These stay as they are given, for the problem to read. */
    OPTION_TEXTS,
    OPTION_TREE,
    OPTION_SETS,
    OPTION_RESULT,
    /* The host deals with these. */
    OPTION_GRAPH,
    OPTION_CALLBACK
} OptionType;

typedef enum OptionRole {
    ROLE_OTHER,
    ROLE_QUESTION, /* it changes what is asked: a result records it, and verify reads it back */
    ROLE_SEARCH    /* every command that searches takes it */
} OptionRole;

typedef struct Option {
    const char *flag; /* the name, after a dash */
    OptionType type;
    OptionRole role;
    const char *placeholder, *help;
    const char *fallback;       /* the default, or NULL if it has no value then */
    const char *const *choices; /* ending in NULL */
    int64_t least, most;
    const char *noun;    /* for a value in messages, if the name will not do */
    const char *command; /* the only one for which this row holds, or NULL */
} Option;

/* Ends with a row that has no flag. */
extern const Option OPTIONS[];

static inline const char *option_name(const Option *option) {
    return option->flag + 1;
}

static inline const char *option_noun(const Option *option) {
    return option->noun ? option->noun : option_name(option);
}

/* NULL if there is none of that name. */
const Option *find_option(const char *command, Span name);

typedef enum CoverMode { COVER_DISJOINT, COVER_WALKS, COVER_CHAINS } CoverMode;

typedef enum Method {
    METHOD_AUTO,
    METHOD_DAG,
    METHOD_FPT,
    METHOD_DP,
    METHOD_ILP,
    METHOD_HEURISTIC
} Method;

/* Both end in NULL. In the second, names of removed techniques may follow those in use. */
extern const char *const METHOD_NAMES[], *const TECHNIQUE_NAMES[];
