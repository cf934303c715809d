/* Likely reasons for a run's ending badly. Each is offered only when there is evidence for it. */
#pragma once

#include "base/vec.h"
#include "src/debug/blame.h"

/* The decision that ended the run: a missing edge, or else the last edge taken. */
typedef struct {
    const Cursor *cursor; /* at the step at which the symbols were read */
    const Cursor *end;
    bool edge_is_missing;
    Origin origins[MAX_TAPES]; /* of the symbols read */
    const Progress *progress;
} Scene;

/* Phrases, the most telling first. */
typedef VEC(char *) Causes;

Causes causes_find(const Scene *scene);
void causes_free(Causes *causes);

/* An edge of the present state that would fire if one symbol were its look-alike, or NO_EDGE. */
EdgeId causes_look_alike_edge(const Cursor *cursor, uint32_t *tape);
