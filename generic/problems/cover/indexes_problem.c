/* The command indexes. Columns take the place of nodes, and are numbered as they first appear. */
#include <limits.h>

#include "base/size_limits.h"
#include "check/indexes.h"
#include "problems/cover/indexes.h"
#include "problems/request/claims.h"
#include "problems/request/result.h"

/* A column that is given as a node has a number and no name. */
static int column_number(Request *request, Value column) {
    if (column.kind == VALUE_NODE && (column.integer < 0 || column.integer >= MAX_NODES))
        INVALID(request, "bad column %lld: must be from 0 to %d", (long long)column.integer,
                MAX_NODES - 1);
    if (column.kind == VALUE_NODE)
        return (int)column.integer;
    if (!request->names)
        return (int)claimed_integer(request, column, "column", 0, MAX_NODES - 1);
    return names_add(request->scope, request->names, value_text(request->scope, NULL, column));
}

static ColumnLists read_lists(Request *request, Value value, const char *what, int column_count) {
    Items lists = claimed_list(request, value, what), columns;
    int *start = NEW_ZEROED(request->scope, int, lists.count + 1);
    IntList items = {.scope = request->scope};
    RESERVE(&items, 1);
    for (int i = 0; i < lists.count; i++) {
        if (!value_items(request->scope, item_at(&lists, i), false, &columns))
            INVALID(request, "\"%s\" is no list of lists", what);
        for (int j = 0; j < columns.count; j++) {
            int column = column_number(request, item_at(&columns, j));
            PUSH(&items, column);
            column_count = MAX(column_count, column + 1);
        }
        start[i + 1] = items.count;
        if (lists.list.kind != VALUE_GROUPS)
            spend_on_reading(request, columns.count);
    }
    return (ColumnLists){{start, items.at}, lists.count, column_count};
}

static ColumnLists read_sets(Request *request) {
    Value sets = option_value(request, "columnSets");
    request->names = sets.kind == VALUE_GROUPS ? NULL : names_new(request->scope);
    request->reads_options = true;
    ColumnLists lists = read_lists(request, sets, "columnSets", 0);
    request->reads_options = false;
    return lists;
}

/* The chosen sets, each with each of its columns once. */
static Value sets_value(Scope *scope, const ColumnLists *sets, const IntList *chosen) {
    int *last_set = ints_filled(scope, sets->column_count, NONE);
    int *start = NEW_ZEROED(scope, int, chosen->count + 1);
    IntList columns = {.scope = scope};
    RESERVE(&columns, 1);
    for (int i = 0; i < chosen->count; i++) {
        for (int j = sets->lists.start[chosen->at[i]]; j < sets->lists.start[chosen->at[i] + 1];
             j++) {
            int column = sets->lists.items[j];
            if (last_set[column] != i)
                PUSH(&columns, column);
            last_set[column] = i;
        }
        start[i + 1] = columns.count;
    }
    return groups_value((Groups){start, columns.at}, chosen->count);
}

static const char *sql_name(Request *request, Value name, const char *what) {
    const char *text = shown(request, name);
    if (!*text || strstr(text, "\xC0\x80"))
        scope_fail(request->scope, STATUS_USAGE,
                   "a %s name is empty or holds a NUL, which SQL does not allow: rename it", what);
    return text;
}

static Value statements_value(Request *request, const Indexes *indexes, int column_count) {
    const char *table = sql_name(request, option_value(request, "table"), "table");
    const char **names = NEW(request->scope, const char *, column_count);
    for (int i = 0; i < column_count; i++)
        names[i] = sql_name(request, node_value(i), "column");
    Values statements = {.scope = request->scope};
    for (int index = 0; index < indexes->count; index++) {
        const char *statement = index_statement(request->scope, indexes, index, table, names);
        if (statement)
            PUSH(&statements, text_value(statement));
    }
    return list_value(&statements);
}

static Value run_indexes(Request *request) {
    Scope *scope = request->scope;
    ColumnLists sets = read_sets(request);
    Indexes indexes = solve_indexes(scope, sets.lists, sets.count, sets.column_count);
    const IntList *antichain = &indexes.antichain;
    Values result = new_result(request, status_of(indexes.count, antichain->count), "flow");
    put_integer(&result, "count", indexes.count);
    put_integer(&result, "bound", antichain->count);
    put(&result, "indexes", groups_value(indexes.columns, indexes.count));
    put(&result, "serves", ints_value(scope, indexes.serves, sets.count));
    put(&result, "antichain", sets_value(scope, &sets, antichain));
    put(&result, "positions", ints_value(scope, antichain->at, antichain->count));
    if (option_given(request, "table"))
        put(&result, "statements", statements_value(request, &indexes, sets.column_count));
    return dict_value(&result);
}

static Verdict verify_indexes(Request *request, Value result) {
    ColumnLists sets = read_sets(request);
    ColumnLists indexes =
        read_lists(request, claim(request, result, "indexes"), "indexes", sets.column_count);
    Items positions = claimed_list(request, claim(request, result, "serves"), "serves");
    if (positions.count != sets.count)
        INVALID(request, "\"serves\" has %d items for %d column sets", positions.count, sets.count);
    int *serves = NEW(request->scope, int, sets.count);
    for (int i = 0; i < sets.count; i++)
        serves[i] = (int)claimed_integer(request, item_at(&positions, i), "serves", 0, INT_MAX);
    Checker checker = request_checker(request);
    check_indexes(&checker, &sets, &indexes, serves);
    claim_equals(request, result, "count", indexes.count);
    ColumnLists antichain = read_lists(request, claim_optional(request, result, "antichain"),
                                       "antichain", indexes.column_count);
    int proven = check_set_antichain(&checker, &sets, &antichain) ? antichain.count : 0;
    return claim_verdict(request, result, indexes.count, proven);
}

const Problem INDEXES = {
    .name = "indexes",
    .arguments = "columnSets",
    .options = "table",
    .searches = true,
    KEYS({"count", SHAPE_NUMBER}, {"bound", SHAPE_NUMBER}, {"indexes", SHAPE_GROUPS},
         {"serves", SHAPE_NUMBERS}, {"antichain", SHAPE_GROUPS}, {"positions", SHAPE_NUMBERS},
         {"statements", SHAPE_TEXTS}),
    .run = run_indexes,
    .verify = verify_indexes,
    .objective = "count",
    .purpose = "The fewest database indexes that serve all column sets",
    .example = "dict get [minlob::indexes {{city} {city street} {name}}] indexes",
    .shell_example = "queries.txt --table orders"};
