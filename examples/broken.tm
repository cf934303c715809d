// Should accept strings of a's followed by as many b's: ab, aabb, aaabbb.
// It pairs each a with a b by crossing both out. But it crashes on aabb.
Input(aabb)

pick   = {start, (a->X,R,seek), (Y->Y,R,verify)}
seek   = {(a->a,R,seek), (b->Y,L,rewind)}
rewind = {(a->a,L,rewind), (Y->Y,L,rewind), (X->X,R,pick)}
verify = {(Y->Y,R,verify), (#->#,S,yes)}
yes    = {accept}
