/* Handing a piece to the dynamic program. */
#pragma once

#include "search/piece.h"

/* False if the piece is too wide for it. */
bool solve_if_thin(Scope *scope, Piece *piece, const Settings *settings);
