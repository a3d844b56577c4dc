/* Certificates as values, both ways. doc/certificates.md describes the keys. */
#pragma once

#include "problems/request/request.h"

/* The keys within a certificate, at any depth. */
extern const Key CERTIFICATE_KEYS[];

/* By StepKind, ending in NULL. */
extern const char *const STEP_NAMES[];

/* Each kind of variable has a list of its own, and one of weights. */
typedef enum VariableKind { OF_ARC, OF_ROOT, OF_LEAF, OF_SLACK, VARIABLE_KINDS } VariableKind;
extern const char *const VARIABLE_KEYS[VARIABLE_KINDS][2];

/* An empty dict for NULL. The value points into the certificate. It has version 1 if it can. */
Value certificate_value(Scope *scope, const Certificate *certificate);

/* The certificate under `key`; NULL if that is missing or empty. */
const Certificate *claim_certificate(Request *request, Value result, const char *key);

/* The version of a certificate, which must be one that this release reads. */
int claim_certificate_version(Request *request, Value certificate);
