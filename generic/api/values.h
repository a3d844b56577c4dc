/* Between minlob_value_t and the values that know no host. */
#pragma once

#include "api/minlob.h"
#include "io/value/value.h"

/* It shares the caller's texts and arrays. */
Value from_caller(Scope *scope, const minlob_value_t *value);

/* A whole copy in `scope`. With `texts`, nodes become these names. */
minlob_value_t for_caller(Scope *scope, Value value, const Names *texts);
