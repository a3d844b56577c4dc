/*
 * The sets that one index serves form a chain under inclusion, and each chain is served by one
 * index. So this is a chain cover, in a graph whose paths are the inclusions.
 */
#include "problems/cover/indexes.h"

#include <string.h>

#include <stdlib.h>

#include "base/text.h"
#include "check/indexes.h"
#include "problems/cover/chains.h"

typedef struct Set {
    const int *columns; /* ascending */
    int size;
    int given;          /* a position at which it was given */
    uint64_t signature; /* a bit for each column, modulo 64 */
} Set;

/* The distinct sets, smallest first. */
typedef struct Family {
    Set *sets;
    int count, column_count;
    int *number; /* by given position */
} Family;

static int compare_sets(const void *left, const void *right) {
    const Set *a = left, *b = right;
    if (a->size != b->size)
        return a->size - b->size;
    if (a->signature != b->signature)
        return a->signature < b->signature ? -1 : 1;
    for (int i = 0; i < a->size; i++)
        if (a->columns[i] != b->columns[i])
            return a->columns[i] - b->columns[i];
    return 0;
}

static Set normalized(int *columns, int count, int given) {
    Set set = {.columns = columns, .given = given};
    ints_sort(columns, count);
    for (int i = 0; i < count; i++)
        if (set.size == 0 || columns[i] != columns[set.size - 1]) {
            columns[set.size++] = columns[i];
            set.signature |= (uint64_t)1 << columns[i] % 64;
        }
    return set;
}

static Family distinct_sets(Scope *scope, Groups given, int count, int column_count) {
    Family family = {NEW(scope, Set, count), 0, column_count, NEW(scope, int, count)};
    int *columns = ints_copy(scope, given.items, given.start[count]);
    for (int i = 0; i < count; i++)
        family.sets[i] =
            normalized(columns + given.start[i], given.start[i + 1] - given.start[i], i);
    qsort(family.sets, (size_t)count, sizeof(Set), compare_sets);
    for (int i = 0; i < count; i++) {
        Set set = family.sets[i];
        if (family.count == 0 || compare_sets(&set, &family.sets[family.count - 1]) != 0)
            family.sets[family.count++] = set;
        family.number[set.given] = family.count - 1;
    }
    return family;
}

/* For each column the sets that hold it, ascending; one group more holds all sets. */
static Groups holders_of_columns(Scope *scope, const Family *family) {
    IntList column = {.scope = scope}, holder = {.scope = scope};
    for (int s = 0; s < family->count; s++)
        for (int i = 0; i <= family->sets[s].size; i++) {
            PUSH(&column,
                 i < family->sets[s].size ? family->sets[s].columns[i] : family->column_count);
            PUSH(&holder, s);
        }
    Groups holders = group_by(scope, column.at, column.count, family->column_count + 1);
    for (int i = 0; i < column.count; i++)
        holders.items[i] = holder.at[holders.items[i]];
    return holders;
}

static int rarest_column(const Family *family, Groups holders, const Set *set) {
    int rarest = family->column_count;
    for (int i = 0; i < set->size; i++) {
        int column = set->columns[i];
        if (holders.start[column + 1] - holders.start[column] <
            holders.start[rarest + 1] - holders.start[rarest])
            rarest = column;
    }
    return rarest;
}

/*
 * Adds arcs from set s to its supersets. Once s with one more column has an arc, the other
 * supersets with that column need none. `mark` is 2s for the columns of s, and 2s + 1 for those.
 */
static void link_supersets(const Family *family, Groups holders, int s, int *mark, IntList *heads) {
    const Set *set = &family->sets[s];
    for (int i = 0; i < set->size; i++)
        mark[set->columns[i]] = 2 * s;
    int column = rarest_column(family, holders, set), low = holders.start[column],
        end = holders.start[column + 1];
    for (int high = end; low < high;) {
        int middle = low + (high - low) / 2;
        if (family->sets[holders.items[middle]].size <= set->size)
            low = middle + 1;
        else
            high = middle;
    }
    uint64_t implied = 0; /* such columns, while signatures are exact */
    (void)scope_spend(heads->scope, end - low + 1);
    for (int h = low; h < end; h++) {
        const Set *other = &family->sets[holders.items[h]];
        if (set->signature & ~other->signature || other->signature & implied)
            continue;
        int shared = 0, extra = NONE, i = 0;
        for (; i < other->size && mark[other->columns[i]] != 2 * s + 1; i++)
            if (mark[other->columns[i]] == 2 * s)
                shared++;
            else
                extra = other->columns[i];
        if (i < other->size || shared < set->size)
            continue;
        PUSH(heads, holders.items[h]);
        if (other->size == set->size + 1) {
            mark[extra] = 2 * s + 1;
            implied |= family->column_count <= 64 ? (uint64_t)1 << extra : 0;
        }
    }
}

/* If the scope stops, some inclusions are missing. */
static Digraph *inclusion_graph(Scope *scope, const Family *family) {
    Groups holders = holders_of_columns(scope, family);
    int *start = NEW(scope, int, family->count + 1),
        *mark = ints_filled(scope, family->column_count, NONE);
    IntList heads = {.scope = scope};
    for (int s = 0; s < family->count; s++) {
        start[s] = heads.count;
        if (!scope_spend(scope, 1))
            link_supersets(family, holders, s, mark, &heads);
    }
    start[family->count] = heads.count;
    return digraph_from_rows(scope, family->count, start, heads.at);
}

/* An antichain that needs no knowledge of inclusions: the sets of the commonest size. */
static IntList commonest_size(Scope *scope, const Family *family) {
    IntList sets = {.scope = scope};
    for (int first = 0, end = 0; first < family->count; first = end) {
        while (end < family->count && family->sets[end].size == family->sets[first].size)
            end++;
        if (end - first > sets.count) {
            sets.count = 0;
            for (int s = first; s < end; s++)
                PUSH(&sets, s);
        }
    }
    return sets;
}

/* Each index lists the columns of its chain as they come in. Returns the index of each set. */
static int *order_columns(Scope *scope, const Family *family, Groups chains, int chain_count,
                          Indexes *indexes) {
    IntList columns = {.scope = scope};
    int *start = NEW_ZEROED(scope, int, chain_count + 1),
        *index_of = NEW(scope, int, family->count);
    int *used_by = ints_filled(scope, family->column_count, NONE);
    for (int chain = 0; chain < chain_count; chain++) {
        for (int i = chains.start[chain]; i < chains.start[chain + 1]; i++) {
            const Set *set = &family->sets[chains.items[i]];
            index_of[chains.items[i]] = indexes->count;
            for (int j = 0; j < set->size; j++)
                if (used_by[set->columns[j]] != chain) {
                    used_by[set->columns[j]] = chain;
                    PUSH(&columns, set->columns[j]);
                }
        }
        if (chains.start[chain] < chains.start[chain + 1])
            start[++indexes->count] = columns.count;
    }
    indexes->columns = (Groups){start, columns.at};
    return index_of;
}

/* To order, check and hand over the indexes after a stop, for each column of a set. */
static const double FINISH_SECONDS = 0.15e-6;

Indexes solve_indexes(Scope *scope, Groups sets, int set_count, int column_count) {
    scope_limit_seconds(scope, scope_seconds_left(scope) - FINISH_SECONDS * sets.start[set_count]);
    scope_stage(scope, "inclusions");
    Family family = distinct_sets(scope, sets, set_count, column_count);
    scope_report(scope, family.count, MIN(family.count, 1));
    const Digraph *dag = inclusion_graph(scope, &family);
    CoverFlow flow = minimum_cover_flow(scope, dag);
    Indexes indexes = {.serves = family.number,
                       .antichain =
                           scope->stopped ? commonest_size(scope, &family) : flow.antichain};
    Groups chains =
        group_by(scope, assign_chains(scope, dag, &flow), family.count, flow.starts.count);
    const int *index_of = order_columns(scope, &family, chains, flow.starts.count, &indexes);
    for (int i = 0; i < set_count; i++)
        indexes.serves[i] = index_of[family.number[i]];
    for (int i = 0; i < indexes.antichain.count; i++)
        indexes.antichain.at[i] = family.sets[indexes.antichain.at[i]].given;
    Checker checker = own_checker(scope, NULL);
    check_indexes(&checker, &(ColumnLists){sets, set_count, column_count},
                  &(ColumnLists){indexes.columns, indexes.count, column_count}, indexes.serves);
    scope_close(checker.scope);
    return indexes;
}

static void write_quoted(Text *text, const char *name, const char *suffix) {
    PUSH(text, '"');
    for (; *name; name++) {
        if (*name == '"')
            PUSH(text, '"');
        PUSH(text, *name);
    }
    text_printf(text, "%s\"", suffix);
}

/* Takes the next part of schema.table. One in double quotes may hold dots, and quotes twice. */
static const char *take_name_part(Scope *scope, const char **rest) {
    Text part = {.scope = scope};
    const char *at = *rest + 1;
    for (; **rest == '"' && *at && (*at != '"' || at[1] == '"'); at += 1 + (*at == '"'))
        PUSH(&part, *at);
    if (**rest == '"' && *at == '"' && (!at[1] || at[1] == '.')) {
        at++;
    } else {
        part.count = 0;
        for (at = *rest; *at && *at != '.'; at++)
            PUSH(&part, *at);
    }
    if (part.count == 0 || strcmp(at, ".") == 0)
        scope_fail(scope, STATUS_USAGE,
                   "a part of the table's name is empty: put a name with dots in double quotes");
    PUSH(&part, 0);
    *rest = at + (*at == '.');
    return part.at;
}

const char *index_statement(Scope *scope, const Indexes *indexes, int index, const char *table,
                            const char *const *column_names) {
    Groups columns = indexes->columns;
    if (columns.start[index] == columns.start[index + 1])
        return NULL;
    Text text = {.scope = scope}, path = {.scope = scope};
    const char *part = table;
    while (*table) {
        write_quoted(&path, part = take_name_part(scope, &table), "");
        text_printf(&path, "%s", *table ? "." : "");
    }
    /* An index lives in its table's schema, and takes no other. */
    text_printf(&text, "CREATE INDEX ");
    write_quoted(&text, part, formatted(scope, "_index_%d", index));
    text_printf(&text, " ON %s", path.at);
    for (int i = columns.start[index]; i < columns.start[index + 1]; i++) {
        text_printf(&text, i == columns.start[index] ? " (" : ", ");
        write_quoted(&text, column_names[columns.items[i]], "");
    }
    text_printf(&text, ");");
    return text.at;
}
