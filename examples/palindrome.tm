// Accepts the words over {a, b} that read the same in both directions.
Input(abbaabba)

// Erase the first letter, and remember it in the state.
first  = {start, (a->#,R,have_a), (b->#,R,have_b), (#->#,S,yes)}

// Carry it to the far end.
have_a = {(a->a,R,have_a), (b->b,R,have_a), (#->#,L,want_a)}
have_b = {(a->a,R,have_b), (b->b,R,have_b), (#->#,L,want_b)}

// The last letter must match. If none is left, that was the middle.
want_a = {(a->#,L,rewind), (b->b,S,no), (#->#,S,yes)}
want_b = {(b->#,L,rewind), (a->a,S,no), (#->#,S,yes)}

rewind = {(a->a,L,rewind), (b->b,L,rewind), (#->#,R,first)}
yes    = {accept}
no     = {reject}
