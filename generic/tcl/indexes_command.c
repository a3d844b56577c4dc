/* minlob::indexes */
#include <string.h>

#include "check/indexes.h"
#include "problems/cover/indexes.h"
#include "tcl/arguments.h"
#include "tcl/claims.h"
#include "tcl/problem_commands.h"
#include "tcl/result.h"
#include "tcl/room.h"
#include "tcl/text.h"

/* Columns are numbered as they first appear. */
typedef struct Columns {
    Call *call;
    Tcl_Obj *numbers;
    LIST_OF(Tcl_Obj *) names;
} Columns;

static Columns new_columns(Call *call) {
    return (Columns){call, new_dict(call), {.scope = call->scope}};
}

static int column_number(Columns *columns, Tcl_Obj *name) {
    Tcl_Obj *known;
    int number = columns->names.count;
    Tcl_DictObjGet(NULL, columns->numbers, name, &known);
    if (known) {
        Tcl_GetIntFromObj(NULL, known, &number);
    } else {
        PUSH(&columns->names, name);
        need_room(columns->call, 2 * (size_t)VALUE_BYTES);
        Tcl_DictObjPut(NULL, columns->numbers, name, Tcl_NewWideIntObj(number));
    }
    return number;
}

/* Of the argument if `key` is NULL, or else of that key's value in a result. */
static Tcl_Obj **get_items(Call *call, Tcl_Obj *value, const char *key, int *count) {
    return key ? claimed_list(call, value, key, count) : get_list(call, value, count);
}

static ColumnLists read_lists(Columns *columns, Tcl_Obj *value, const char *key) {
    Call *call = columns->call;
    int count;
    Tcl_Obj **lists = get_items(call, value, key, &count);
    int *start = NEW_ZEROED(call->scope, int, count + 1);
    IntList items = {.scope = call->scope};
    for (int i = 0; i < count; i++) {
        /* No script runs meanwhile, so the list needs no copy. get_items words a fault. */
        Tcl_Size size = 0;
        Tcl_Obj **names;
        if (Tcl_ListObjGetElements(NULL, lists[i], &size, &names) != TCL_OK)
            get_items(call, lists[i], key, &(int){0});
        for (Tcl_Size j = 0; j < size; j++)
            PUSH(&items, column_number(columns, names[j]));
        start[i + 1] = items.count;
    }
    return (ColumnLists){{start, items.at}, count, columns->names.count};
}

/* Appends the names of a group, each once. `mark` must not yet hold `group`. */
static void append_group(const Columns *columns, Tcl_Obj *lists, Groups groups, int group,
                         int *mark) {
    Call *call = columns->call;
    Tcl_Obj *list = append_list(call, lists);
    for (int i = groups.start[group]; i < groups.start[group + 1]; i++) {
        if (mark[groups.items[i]] != group)
            append(call, list, columns->names.at[groups.items[i]]);
        mark[groups.items[i]] = group;
    }
}

static Tcl_Obj *new_column_lists(const Columns *columns, Groups groups, const int *chosen,
                                 int count) {
    Tcl_Obj *lists = new_list(columns->call);
    int *mark = ints_filled(columns->call->scope, columns->names.count, NONE);
    for (int i = 0; i < count; i++)
        append_group(columns, lists, groups, chosen ? chosen[i] : i, mark);
    return lists;
}

static const char *sql_name(Call *call, Tcl_Obj *name, const char *what) {
    const char *text = span_from_tcl(call->scope, name).at;
    if (!*text || strstr(Tcl_GetString(name), "\xC0\x80"))
        scope_fail(call->scope, STATUS_USAGE,
                   "a %s name is empty or holds a NUL, which SQL does not allow: rename it", what);
    return text;
}

static Tcl_Obj *new_statements(const Columns *columns, const Indexes *indexes, const char *table) {
    Call *call = columns->call;
    const char **names = NEW(call->scope, const char *, columns->names.count);
    for (int i = 0; i < columns->names.count; i++)
        names[i] = sql_name(call, columns->names.at[i], "column");
    Tcl_Obj *statements = new_list(call);
    for (int index = 0; index < indexes->count; index++) {
        const char *statement = index_statement(call->scope, indexes, index, table, names);
        if (statement)
            append(call, statements, make_text(call, span_of(statement)));
    }
    return statements;
}

Tcl_Obj *run_indexes(Call *call) {
    Tcl_Obj *table = option_value(call, "-table");
    const char *table_name = table ? sql_name(call, table, "table") : NULL;
    Columns columns = new_columns(call);
    ColumnLists sets = read_lists(&columns, call->args[0], NULL);
    Indexes indexes = solve_indexes(call->scope, sets.lists, sets.count, sets.column_count);
    const IntList *antichain = &indexes.antichain;
    Tcl_Obj *result =
        new_result(call, new_dict(call), status_of(indexes.count, antichain->count), "flow");
    put_integer(result, "count", indexes.count);
    put_integer(result, "bound", antichain->count);
    put(result, "indexes", new_column_lists(&columns, indexes.columns, NULL, indexes.count));
    Tcl_Obj *serves = new_list(call);
    for (int i = 0; i < sets.count; i++)
        append(call, serves, Tcl_NewWideIntObj(indexes.serves[i]));
    put(result, "serves", serves);
    put(result, "antichain",
        new_column_lists(&columns, sets.lists, antichain->at, antichain->count));
    if (table)
        put(result, "statements", new_statements(&columns, &indexes, table_name));
    return result;
}

Verdict verify_indexes(Call *call, Tcl_Obj *result) {
    Columns columns = new_columns(call);
    ColumnLists sets = read_lists(&columns, call->args[0], NULL);
    ColumnLists indexes = read_lists(&columns, claim(call, result, "indexes"), "indexes");
    int count;
    Tcl_Obj **positions = claimed_list(call, claim(call, result, "serves"), "serves", &count);
    if (count != sets.count)
        scope_fail(call->scope, STATUS_INVALID, "\"serves\" has %d items for %d column sets", count,
                   sets.count);
    int *serves = NEW(call->scope, int, count);
    for (int i = 0; i < count; i++)
        serves[i] = (int)claimed_integer(call, positions[i], "serves", 0, INT_MAX);
    check_indexes(call->scope, &sets, &indexes, serves);
    claim_equals(call, result, "count", indexes.count);
    Tcl_Obj *members = claim_optional(call, result, "antichain");
    ColumnLists antichain = read_lists(&columns, members ? members : new_list(call), "antichain");
    int proven = check_set_antichain(call->scope, &sets, &antichain) ? antichain.count : 0;
    return claim_verdict(call, result, indexes.count, proven);
}
