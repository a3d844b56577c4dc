/* How a step can fail. Each kind is the second word of a Tcl errorCode. */
#pragma once

typedef enum Status {
    STATUS_OK,
    STATUS_USAGE,
    STATUS_NODE,
    STATUS_FILE,
    STATUS_PARSE,
    STATUS_LIMIT,  /* a stated limit, the memory limit among them */
    STATUS_MEMORY, /* the system refused memory */
    STATUS_INVALID,
    STATUS_INTERNAL,
    STATUS_HOST /* the host has its own error, or has interrupted a step with no partial answer */
} Status;

typedef struct Failure {
    Status status;
    long line; /* for STATUS_PARSE */
    char message[1024];
} Failure;
