/* Names can repeat among building blocks, so a state inside one also answers to BLOCK/NAME. */
#pragma once

#include "base/text.h"
#include "parser/machine.h"

static inline bool state_names_repeat(const Machine *machine)
{
    return map_count(&machine->state_names) < machine->state_count;
}

/* The name of the building block that the state is in, or NULL. */
const char *state_names_block(const Machine *machine, StateId state);

/* BLOCK/NAME, or just the name; as it reads, and as a command takes it. */
void state_names_add_full(Text *text, const Machine *machine, StateId state);
void state_names_add_word(Text *text, const Machine *machine, StateId state);

bool state_names_match(const Machine *machine, StateId state, const char *name);

/* The first state that answers to the name, or NO_STATE. */
StateId state_names_find(const Machine *machine, const char *name);

/* A flag for each state that answers to the name, or for all if it is NULL. The caller frees it. */
bool *state_names_flags(const Machine *machine, const char *name);
