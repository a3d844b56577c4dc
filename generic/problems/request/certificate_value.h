/* Certificates as values, both ways. */
#pragma once

#include "problems/request/request.h"

/* The keys within a certificate, at any depth. */
extern const Key CERTIFICATE_KEYS[];

/* An empty dict for NULL. The value points into the certificate. */
Value certificate_value(Scope *scope, const Certificate *certificate);

/* The certificate under `key`; NULL if that is missing or empty. */
const Certificate *claim_certificate(Request *request, Value result, const char *key);
