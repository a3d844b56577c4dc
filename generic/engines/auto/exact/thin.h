/* Handing a piece to the dynamic program. */
#pragma once

#include "engines/auto/presolve/piece.h"

/* Improves the piece until it is settled or the scope stops. False if it is too wide for that. */
bool solve_if_thin(Scope *scope, Piece *piece, const Settings *settings);
