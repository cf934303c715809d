; Adds two binary numbers: 1011+110 becomes 10001.
; Each rule is: state, read, write, move, next state. A * matches anything
; or changes nothing, and _ is the blank.
;
; The digits of the second number are taken off its right end and added,
; column by column, into the first. A finished column is written as o (for 0)
; or i (for 1) until the end.

0      * * * seek

; Find the last digit of the second number, and pick it up.
seek   * * r seek
seek   _ _ l take
take   0 _ l have0
take   1 _ l have1
take   + _ l tidy

; Carry it over the plus sign.
have0  0 0 l have0
have0  1 1 l have0
have0  + + l add0
have1  0 0 l have1
have1  1 1 l have1
have1  + + l add1

; Add it to the first column that is not finished.
add0   o o l add0
add0   i i l add0
add0   0 o r seek
add0   _ o r seek
add0   1 i r seek
add1   o o l add1
add1   i i l add1
add1   0 i r seek
add1   _ i r seek
add1   1 o l carry
carry  1 0 l carry
carry  0 1 r seek
carry  _ 1 r seek

; Turn the finished columns back into digits.
tidy   o 0 l tidy
tidy   i 1 l tidy
tidy   0 0 l tidy
tidy   1 1 l tidy
tidy   _ _ r halt-accept

; Whatever has no rule above is not a sum of two numbers.
*      * * * halt-reject

; $INITIAL_TAPE: 1011+110
