/* What tml's parser and patcher share. */
#pragma once

#include "parser/scanner.h"

enum { TML_READ, TML_WRITE, TML_MOVE, TML_NEXT, TML_FIELDS };

#define TML_MOVES "LSR"

/* Reads a whole edge, brackets and all. */
bool tml_scan_edge(Scanner *scanner, Token *fields);

bool tml_patch(Patch *patch);
