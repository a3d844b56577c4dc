/* Saving a file so that a failure leaves the old one whole. */
#pragma once

#include "store/names.h"

/*
 * Writes beside the file and renames, keeping its permissions and any symbolic link to it. A device
 * or a pipe is written directly. Returns 0 or an errno.
 */
int save_file(const char *path, Span bytes);
