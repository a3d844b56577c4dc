/* Decimal numbers, kept exactly up to 18 significant digits, whatever the locale. */
#pragma once

#include "store/names.h"

/* digits * 10^exponent. Packed, as a graph has one for each arc. */
typedef struct __attribute__((packed)) Decimal {
    int64_t digits;
    int16_t exponent;
} Decimal;

#define NO_DECIMAL ((Decimal){0, INT16_MAX})

static inline bool decimal_exists(Decimal number) {
    return number.exponent != INT16_MAX;
}

/* Reads forms such as -12, 0.5, .5 and 1e-3, with `point` for the point; else NO_DECIMAL. */
Decimal decimal_parse(Span text, char point);

/* The shortest decimal that gives this double again. NO_DECIMAL for infinity and NaN. */
Decimal decimal_of_double(double value);
double decimal_to_double(Decimal number);

typedef struct DecimalText {
    char at[48];
} DecimalText;

/* As JSON spells numbers, without needless zeros, and with an exponent only if it is far from 0. */
DecimalText decimal_text(Decimal number);

/* NO_DECIMAL is greater than any number. */
bool decimal_less(Decimal one, Decimal other);

/* number * 10^scale to the nearest integer, halves away from zero; at most INT64_MAX in size. */
int64_t decimal_units(Decimal number, int scale);

/* The same number with no zero at the end of its digits. */
Decimal decimal_reduced(Decimal number);
