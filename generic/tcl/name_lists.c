#include "tcl/name_lists.h"

#include <limits.h>

#include "base/text.h"
#include "model/prefetch.h"
#include "tcl/allocation.h"

enum { FEWEST_NAMES_AS_TEXT = 50000, AHEAD = 16 };
static const double SECONDS_PER_VALUE = 0.45e-6;

typedef struct NameValues {
    int count;
    Tcl_Obj *at[];
} NameValues;

static void release_names(void *data) {
    NameValues *values = data;
    for (int v = 0; v < values->count; v++)
        if (values->at[v])
            Tcl_DecrRefCount(values->at[v]);
}

Tcl_Obj *call_name(Call *call, int node) {
    if (!call->name_values) {
        NameValues *values = scope_zeroed(
            call->scope, 1, sizeof *values + (size_t)call->names->count * sizeof(Tcl_Obj *));
        values->count = call->names->count;
        scope_defer(call->scope, release_names, values);
        call->name_values = values->at;
    }
    if (!call->name_values[node]) {
        call->name_values[node] = make_text(call, names_at(call->names, node));
        Tcl_IncrRefCount(call->name_values[node]);
    }
    return call->name_values[node];
}

/* Not under ulimit: Tcl would split the text without making sure of room. */
static bool is_short_of_time(const Call *call, int names, int lists) {
    return names >= FEWEST_NAMES_AS_TEXT && !machine_memory_is_capped() &&
           (call->scope->worker->budget->stopped ||
            clock_seconds() + SECONDS_PER_VALUE * ((double)names + lists) > call->deadline);
}

PREFETCHER prefetch_names(const Names *names, const int *nodes, int count) {
    if (count <= 2 * AHEAD)
        return;
    __builtin_prefetch(&names->start[nodes[2 * (size_t)AHEAD]]);
    __builtin_prefetch(names->text + names->start[nodes[AHEAD]]);
}

/* Copies a name that needs no quoting, which is far quicker than asking Tcl. */
static bool copy_plain(Span name, char *out) {
    bool is_plain = name.length > 0;
    for (size_t i = 0; i < name.length; i++) {
        char c = out[i] = name.at[i];
        is_plain &= (unsigned char)(c - '-') <= ':' - '-' || (unsigned char)((c | 32) - 'a') < 26;
    }
    return is_plain;
}

/* Leaves a space after the name, and room for a brace. */
static void write_name(Text *text, Span name) {
    RESERVE(text, 2 * (int)name.length + 4);
    char *out = text->at + text->count;
    Tcl_Size length = (Tcl_Size)name.length;
    if (!copy_plain(name, out)) {
        int flags = 0;
        Tcl_ScanCountedElement(name.at, length, &flags);
        length = Tcl_ConvertCountedElement(name.at, length, out, flags);
    }
    out[length] = ' ';
    text->count += (int)length + 1;
}

static Tcl_Obj *new_groups_text(Call *call, Groups groups, int count, bool is_nested) {
    const Names *names = call->names;
    Text text = {.scope = call->scope};
    /* One block, of what names of the mean length would take. */
    size_t mean = names->start[names->count] / (size_t)names->count + 1;
    RESERVE(&text, (int)MIN(mean * (size_t)groups.start[count] + 2 * (size_t)count, INT_MAX));
    for (int g = 0; g < count; g++) {
        if (is_nested)
            PUSH(&text, '{');
        for (int i = groups.start[g]; i < groups.start[g + 1]; i++) {
            prefetch_names(names, groups.items + i, groups.start[count] - i);
            write_name(&text, names_at(names, groups.items[i]));
        }
        text.count -= groups.start[g] < groups.start[g + 1];
        if (is_nested)
            PUSH(&text, '}');
        PUSH(&text, ' ');
    }
    Tcl_Obj *value = call_hold(call, make_text(call, (Span){text.at, (size_t)text.count - 1}));
    scope_free(call->scope, text.at);
    return value;
}

/* Not held: the caller passes it on before anything can fail. */
static Tcl_Obj *name_list(Call *call, const int *nodes, int count, Tcl_Obj **buffer) {
    for (int i = 0; i < count; i++)
        buffer[i] = call_name(call, nodes[i]);
    return make_list(call, count, buffer);
}

/* Names are made much faster in their own order, in which they lie in memory. */
static void prepare_names(Call *call, int needed) {
    if (needed < call->names->count / 2 || call->has_all_names)
        return;
    for (int v = 0; v < call->names->count; v++)
        call_name(call, v);
    call->has_all_names = true;
}

Tcl_Obj *new_names(Call *call, const int *nodes, int count) {
    if (is_short_of_time(call, count, 1))
        return new_groups_text(call, (Groups){(int[]){0, count}, (int *)nodes}, 1, false);
    prepare_names(call, count);
    Tcl_Obj **buffer = NEW(call->scope, Tcl_Obj *, count);
    Tcl_Obj *list = call_hold(call, name_list(call, nodes, count, buffer));
    scope_free(call->scope, buffer);
    return list;
}

Tcl_Obj *new_name_groups(Call *call, Groups groups, int count) {
    int names = count > 0 ? groups.start[count] : 0, longest = 0;
    if (is_short_of_time(call, names, count))
        return new_groups_text(call, groups, count, true);
    prepare_names(call, names);
    for (int g = 0; g < count; g++)
        longest = MAX(longest, groups.start[g + 1] - groups.start[g]);
    Tcl_Obj *lists = call_hold(call, Tcl_NewListObj(0, NULL));
    Tcl_Obj **buffer = NEW(call->scope, Tcl_Obj *, longest);
    for (int g = 0; g < count; g++)
        append(call, lists,
               name_list(call, groups.items + groups.start[g],
                         groups.start[g + 1] - groups.start[g], buffer));
    scope_free(call->scope, buffer);
    return lists;
}
