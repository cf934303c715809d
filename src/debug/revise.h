/* Changing what is being run. History is always a true run of the present machine, so each of these
 * starts a new one and replays it, says where that has led, and can be undone. */
#pragma once

#include "src/debug/session.h"

/* Takes over `machine`, and returns to the present step, or to the first step at which the new
 * machine behaves differently. `what` names the change for `undo`. */
void revise_machine(Session *session, Machine *machine, const char *what);

/* Adds changes at the present step. Those made at later steps belong to another future and go. */
void revise_by_hand(Session *session, const HandChange *changes, size_t count);

/* Drops all changes made by hand, and takes a new input unless it is NULL. True if that has made a
 * new history, which is then at step 0. It says nothing of the position. */
bool revise_start(Session *session, const Input *input);

/* Makes session->diagnostics those of the present machine's text. */
void revise_diagnostics(Session *session);
