/* A model in CPLEX LP format, or in MPS laid out so that it reads as both fixed and free. */
#pragma once

#include "base/text.h"
#include "engines/ilp/model.h"

typedef struct ObjectiveText {
    const char *name;
    int scale;      /* costs are written in units of 10^-scale */
    bool maximizes; /* LP turns the signs back; MPS can only minimize */
} ObjectiveText;

/* Both append to `text`. The model has a variable and a row. */
void write_lp(Text *text, const Model *model, ObjectiveText objective);
void write_mps(Text *text, const Model *model, ObjectiveText objective);

/* Counts the work of a line, and fails if the scope has stopped. */
void finish_model_line(Text *text);
