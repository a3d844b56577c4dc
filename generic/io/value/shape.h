/* What a key of a result holds. A host whose values have no types learns them from here. */
#pragma once

typedef enum Shape {
    SHAPE_TEXT,
    SHAPE_BOOLEAN,
    SHAPE_NUMBER, /* an integer, or an exact decimal */
    SHAPE_WEIGHT, /* an integer, which JSON holds as a string if a double could not */
    SHAPE_SECONDS,
    SHAPE_NODE,
    SHAPE_TEXTS,
    SHAPE_NUMBERS,
    SHAPE_WEIGHTS,
    SHAPE_NODES,
    SHAPE_GROUPS, /* lists of nodes */
    SHAPE_TREE,   /* a dict from node to node */
    SHAPE_RECORD, /* a dict whose keys have shapes */
    SHAPE_RECORDS,
    SHAPE_RESULTS /* a dict from names to whole results */
} Shape;

/* A list of them ends with one that has no name. */
typedef struct Key {
    const char *name;
    Shape shape;
} Key;
