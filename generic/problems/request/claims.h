/* Reading a result that anyone may have written. Whatever is amiss raises STATUS_INVALID. */
#pragma once

#include "problems/request/request.h"

#define INVALID(request, ...)                                                                      \
    scope_fail((request)->scope, (request)->reads_options ? STATUS_USAGE : STATUS_INVALID,         \
               __VA_ARGS__)

/* The value of a key. The first gives an absent value if the key is missing. */
Value claim_optional(Request *request, Value dict, const char *key);
Value claim(Request *request, Value dict, const char *key);
bool claim_has(Request *request, Value dict, const char *key);
bool claim_is(Request *request, Value dict, const char *key, const char *text);
int claim_count(Request *request, Value dict, const char *key);
IntList claim_nodes(Request *request, Value dict, const char *key);
Groups claim_groups(Request *request, Value dict, const char *key, int *count);

/* `what` names the value in the error. An absent value passes for an empty list. */
int64_t claimed_integer(Request *request, Value value, const char *what, int64_t least,
                        int64_t most);
Decimal claimed_decimal(Request *request, Value value, const char *what);
/* The position in `choices`, which ends in NULL. */
int claimed_choice(Request *request, Value value, const char *what, const char *const *choices);
int claimed_node(Request *request, Value value, const char *what);
Items claimed_list(Request *request, Value value, const char *what);
IntList claimed_nodes(Request *request, Value value, const char *what);
/* A dict from child to parent, as an array with NONE for the nodes that are no key. */
int *claimed_tree(Request *request, Value tree);

/*
 * Polls while names are looked up. There is no answer without the arguments, so after a stop the
 * reading goes on for a moment; then it fails with STATUS_LIMIT.
 */
void spend_on_reading(Request *request, int names);

/* A list under `key` must have this many items. */
void claim_length(Request *request, const char *key, int count, int needed);

/* The key must hold the number `actual`. */
void claim_equals(Request *request, Value dict, const char *key, int actual);

/*
 * The verdict on a valid solution: `bound` and `status` must fit its value, and it is optimal if
 * the bound that was `proven` here meets it.
 */
Verdict claim_verdict(Request *request, Value result, int value, int proven);
