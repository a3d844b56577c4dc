/* JSON for stored results. It is in C because a result may name millions of nodes. */
#pragma once

#include "tcl/call.h"

/*
 * Writes the dicts in the list `parts`, which share no key, as one object on one line of UTF-8.
 * Tcl values have no types, so the dict `shapes` gives each key's: a list of the words `list` and
 * `map`, as deep as the value is nested, and then `text`, `number`, `boolean` or `record`. A dict
 * of shapes may follow `record`; without one, the same shapes hold inside. A key that has no shape
 * is written as Tcl happens to hold it.
 */
void json_write(Call *call, Tcl_Channel channel, Tcl_Obj *parts, Tcl_Obj *shapes);

/* The one object in `text` as a dict, held. Malformed text is STATUS_PARSE. */
Tcl_Obj *json_read(Call *call, Tcl_Obj *text);
