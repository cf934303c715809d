// Adds one to a binary number: 1011 becomes 1100.
Input(1011)

// Walk right. A number that is all ones needs one more digit.
ones  = {start, (1->1,R,ones), (0->0,R,scan), (#->0,L,carry)}
scan  = {(0->0,R,scan), (1->1,R,scan), (#->#,L,carry)}

// Walk back, turning ones into zeros until a zero takes the carry.
// At the wall the head stays put, so the first cell can take it too.
carry = {(1->0,L,carry), (0->1,S,done)}
done  = {accept}

Output()
