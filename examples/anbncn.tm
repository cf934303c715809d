// Accepts a^n b^n c^n: some a's, then as many b's, then as many c's.
// No pushdown automaton can do this.
Input(aaabbbccc)

// Each round crosses off one a as X, one b as Y and one c as Z.
find_a = {start, (a->X,R,find_b), (Y->Y,R,verify), (#->#,S,yes)}
find_b = {(a->a,R,find_b), (Y->Y,R,find_b), (b->Y,R,find_c)}
find_c = {(b->b,R,find_c), (Z->Z,R,find_c), (c->Z,L,rewind)}
rewind = {(a->a,L,rewind), (b->b,L,rewind), (Y->Y,L,rewind), (Z->Z,L,rewind), (X->X,R,find_a)}

// The a's have run out, so nothing but marks may be left.
verify = {(Y->Y,R,verify), (Z->Z,R,verify), (#->#,S,yes)}
yes    = {accept}

// Anything unexpected means that the word is not in the language.
RejectMissingEdges()
