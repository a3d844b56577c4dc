#include "io/formats/xml/aliases.h"

Aliases aliases_begin(Scope *scope) {
    return (Aliases){names_new(scope), {.scope = scope}};
}

Span alias_define(Aliases *aliases, Span id, Span meaning) {
    Scope *scope = aliases->meanings.scope;
    int number = names_add(scope, aliases->ids, id);
    if (number == aliases->meanings.count)
        PUSH(&aliases->meanings, (Span){0});
    return aliases->meanings.at[number] = span_copy(scope, meaning.at ? meaning : id);
}

Span alias_meaning(Aliases *aliases, Span id) {
    int number = names_find(aliases->meanings.scope, aliases->ids, id);
    return number == NONE ? alias_define(aliases, id, id) : aliases->meanings.at[number];
}
