// Takes one from a binary number that follows a $. Zero is rejected.
Input($10100)
toEnd  = {start, ($->$,R,toEnd), (0->0,R,toEnd), (1->1,R,toEnd), (#->#,L,borrow)}
borrow = {(0->1,L,borrow), (1->0,S,done), ($->$,S,zero)}
done   = {accept}
zero   = {reject}
Output(1)
