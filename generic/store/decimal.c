#include "store/decimal.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

enum { MOST_DIGITS = 18, MOST_EXPONENT = 999, MOST_PLAIN_ZEROS = 20 };

static const int64_t FULL_DIGITS = 100000000000000000; /* the least number of MOST_DIGITS */

static bool take_sign(const char **at, const char *end) {
    bool negative = *at < end && **at == '-';
    *at += negative || (*at < end && **at == '+');
    return negative;
}

static bool parse_exponent(const char *at, const char *end, int64_t *exponent) {
    if (*at != 'e' && *at != 'E')
        return false;
    at++;
    bool negative = take_sign(&at, end);
    const char *first = at;
    int64_t value = 0;
    for (; at < end && *at >= '0' && *at <= '9' && value < INT32_MAX; at++)
        value = value * 10 + (*at - '0');
    *exponent += negative ? -value : value;
    return at == end && at > first;
}

Decimal decimal_parse(Span text, char point) {
    if (text.length == 0)
        return NO_DECIMAL;
    const char *at = text.at, *end = at + text.length;
    bool negative = take_sign(&at, end), has_point = false, has_digit = false;
    int64_t digits = 0, exponent = 0;
    for (; at < end && ((*at >= '0' && *at <= '9') || (*at == point && !has_point)); at++) {
        if (*at == point) {
            has_point = true;
        } else if (digits < FULL_DIGITS) {
            has_digit = true;
            digits = digits * 10 + (*at - '0');
            exponent -= has_point;
        } else {
            /* A lost digit leaves a trace, so that a later rounding is right and is noticed. */
            digits += *at != '0' && digits % 10 == 0;
            exponent += !has_point;
        }
    }
    if (!has_digit || (at < end && !parse_exponent(at, end, &exponent)) ||
        llabs(exponent) > MOST_EXPONENT)
        return NO_DECIMAL;
    return (Decimal){negative ? -digits : digits, (int16_t)exponent};
}

Decimal decimal_reduced(Decimal number) {
    if (number.digits == 0)
        return decimal_exists(number) ? (Decimal){0} : number;
    for (; number.digits % 10 == 0; number.exponent++)
        number.digits /= 10;
    return number;
}

Decimal decimal_of_double(double value) {
    if (!isfinite(value))
        return NO_DECIMAL;
    /* No two decimals of up to 15 digits give the same double. */
    double power = 1;
    for (int16_t exponent = 0; exponent > -15 && fabs(value) * power < 1e15; exponent--) {
        double digits = (double)(int64_t)(value * power + (value < 0 ? -0.5 : 0.5));
        if (digits / power == value)
            return (Decimal){(int64_t)digits, exponent};
        power *= 10;
    }
    char text[40];
    for (int places = 14; places <= 16; places++) {
        (void)snprintf(text, sizeof text, "%.*e", places, value);
        if (strtod(text, NULL) == value)
            break;
    }
    char point_of_locale = text[1 + (value < 0)];
    return decimal_reduced(decimal_parse(span_of(text), point_of_locale));
}

double decimal_to_double(Decimal number) {
    char text[40];
    (void)snprintf(text, sizeof text, "%llde%d", (long long)number.digits, number.exponent);
    return strtod(text, NULL);
}

DecimalText decimal_text(Decimal number) {
    static const char zeros[MOST_PLAIN_ZEROS + 1] = "00000000000000000000";
    number = decimal_reduced(number);
    const char *sign = number.digits < 0 ? "-" : "";
    char digits[MOST_DIGITS + 3];
    int whole = snprintf(digits, sizeof digits, "%lld", llabs(number.digits)) + number.exponent;
    DecimalText text;
    size_t size = sizeof text.at;
    if (number.exponent > MOST_PLAIN_ZEROS || whole < -MOST_PLAIN_ZEROS)
        (void)snprintf(text.at, size, "%s%se%d", sign, digits, number.exponent);
    else if (number.exponent >= 0)
        (void)snprintf(text.at, size, "%s%s%.*s", sign, digits, number.exponent, zeros);
    else if (whole > 0)
        (void)snprintf(text.at, size, "%s%.*s.%s", sign, whole, digits, digits + whole);
    else
        (void)snprintf(text.at, size, "%s0.%.*s%s", sign, -whole, zeros, digits);
    return text;
}

int64_t decimal_units(Decimal number, int scale) {
    int64_t size = llabs(number.digits);
    int shift = number.exponent + scale;
    for (; shift > 0 && size > 0 && size < INT64_MAX; shift--)
        size = size > INT64_MAX / 10 ? INT64_MAX : size * 10;
    for (; shift < 0 && size > 0; shift++)
        size = size / 10 + (shift == -1 && size % 10 >= 5);
    return number.digits < 0 ? -size : size;
}

bool decimal_less(Decimal one, Decimal other) {
    if (!decimal_exists(one) || !decimal_exists(other))
        return decimal_exists(one);
    int scale = -MIN(one.exponent, other.exponent);
    return decimal_units(one, scale) < decimal_units(other, scale);
}
