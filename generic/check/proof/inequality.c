#include "check/proof/inequality.h"

Wide add_product(const Checker *checker, Wide base, Wide a, Wide b) {
    const Wide largest = (Wide)1 << 120;
    Wide product, total;
    if (__builtin_mul_overflow(a, b, &product) || __builtin_add_overflow(base, product, &total) ||
        total > largest || total < -largest)
        REFUSE(checker, "the certificate's numbers are too large");
    return total;
}

Wide divide_down(Wide value, int64_t divisor) {
    return divisor == 1 ? value : value / divisor - (value % divisor < 0);
}

void sum_add_term(Sum *sum, int64_t variable, Wide coefficient) {
    if (!sum->usable[variable])
        return;
    sum->coefficient[variable] =
        add_product(sum->checker, sum->coefficient[variable], coefficient, 1);
    if (sum->listed && !sum->listed[variable]) {
        sum->listed[variable] = true;
        PUSH(&sum->variables, variable);
    }
}

void sum_add_limit(Sum *sum, Wide weight, Wide limit) {
    sum->limit = add_product(sum->checker, sum->limit, weight, limit);
}

void sum_add(Sum *sum, int64_t weight, const Inequality *inequality) {
    for (int i = 0; i < inequality->count; i++) {
        const Entry *entry = &inequality->entries[i];
        sum_add_term(sum, entry->variable,
                     add_product(sum->checker, 0, weight, entry->coefficient));
    }
    sum_add_limit(sum, weight, inequality->limit);
}

Inequality sum_take(Sum *sum, int64_t divisor) {
    Scope *scope = sum->checker->scope;
    Inequality taken = {.entries = NEW(scope, Entry, sum->variables.count),
                        .limit = divide_down(sum->limit, divisor)};
    for (int i = 0; i < sum->variables.count; i++) {
        int64_t variable = sum->variables.at[i];
        Wide coefficient = divide_down(sum->coefficient[variable], divisor);
        if (coefficient != 0)
            taken.entries[taken.count++] = (Entry){variable, coefficient};
        sum->coefficient[variable] = 0;
        sum->listed[variable] = false;
    }
    (void)scope_spend(scope, sum->variables.count);
    sum->variables.count = 0;
    sum->limit = 0;
    taken.entries = scope_resize(scope, taken.entries, (size_t)taken.count, sizeof(Entry));
    return taken;
}
