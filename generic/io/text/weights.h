/* Reading weights: which column or attribute holds them, and their values. */
#pragma once

#include "io/text/reader.h"

/* A column or an edge attribute. */
typedef struct WeightSource {
    Span name;       /* may be empty */
    int position;    /* from 0, or NONE for an attribute */
    bool is_numeric; /* as far as it has been seen */
    bool is_own;     /* the format itself says that this is the weight */
} WeightSource;

/* The index of the one that -weights asks for. Fails with a list of them if that is not clear. */
int choose_weights(Reader *reader, const WeightSource *sources, int count);

/* For a format that has one place for weights: fails if -weights asks for something else. */
void choose_own_weights(Reader *reader);

/* Fails at the reader's line unless `text` is a number. NO_DECIMAL if no weights are wanted. */
Decimal reader_weight(Reader *reader, Span text);
