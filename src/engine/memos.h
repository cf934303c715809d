/* What the fast stepper remembers: for a head that enters a node at one end in some state, how it
 * leaves. This is only a cache, in which a memo displaces whichever was in its slot. It starts
 * small enough to stay in the processor's cache, and grows with the work done. */
#pragma once

#include "src/engine/nodes.h"
#include "src/engine/rules.h"

enum { STATE_BITS = 20, DOOR_BITS = STATE_BITS + 1 };

_Static_assert(MAX_STATES < 1 << STATE_BITS, "a state must fit a memo");
_Static_assert(NODE_ID_BITS + DOOR_BITS + STAMP_BITS <= 64, "a key and a stamp must fit a word");

typedef struct {
    uint64_t key; /* memo_key; 0 in an empty slot */
    uint64_t steps;
    uint64_t trail; /* the last of those steps: see walk.h */
    NodeId result;
    uint32_t depth; /* if the head leaves by the end it entered, how far in it got */
} Memo;

typedef struct {
    Memo *items; /* NULL until the fast stepper first runs */
    unsigned bits, most_bits;
    unsigned shift;   /* from a hash to a slot */
    uint64_t written; /* since it last grew */
} Memos;

Memos memos_new(size_t most_bytes);

/* Forgets everything and frees the table, which memos_prepare can make again. */
void memos_clear(Memos *memos);

/* Makes the table, or grows it if that is due. Returns false if there is none to use. */
bool memos_prepare(Memos *memos, Pace *pace);

/* Marks the nodes of memos until `most_marked` nodes are marked, and forgets the remaining memos.
 */
void memos_mark(Memos *memos, Nodes *nodes, uint32_t most_marked, Pace *pace);

/* See rules_forget_traps. */
void memos_forget_traps(Memos *memos);

static inline size_t memos_count(const Memos *memos)
{
    return memos->items ? (size_t)1 << memos->bits : 0;
}

typedef enum { FROM_LEFT, FROM_RIGHT } Side;

/* A way into a node: a state and a side. */
typedef uint32_t Door;

static inline Door door_of(StateId state, Side side)
{
    return state << 1 | side;
}

/* The stamp is at the top of a key, where the hash's multiplication loses it. */
enum { KEY_STAMP = 64 - STAMP_BITS };

static inline uint64_t memo_key(NodeId node, Door door, uint64_t stamp)
{
    return stamp << KEY_STAMP | (uint64_t)node << DOOR_BITS | door;
}

static inline Memo *memos_slot(const Memos *memos, uint64_t key)
{
    return &memos->items[key * ((uint64_t)0x9e3779b97f4b << STAMP_BITS) >> memos->shift];
}

/* Whether the memo is for the key's node and door, and has at least the key's stamp. */
static inline bool memo_answers(const Memo *memo, uint64_t key)
{
    return memo->key >= key && (memo->key - key) << STAMP_BITS == 0;
}
