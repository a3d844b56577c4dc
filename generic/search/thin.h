/* Handing a piece to the dynamic program. */
#pragma once

#include "search/piece.h"

/* False if it cannot settle the piece, as that is too wide. */
bool solve_if_thin(Scope *scope, Piece *piece, const Settings *settings);
