# Accepts the same palindromes as palindrome.tm, but a second tape brings the
# time down from about n*n/2 steps to about 3n. Give it a word:
#
#     tmdbg two-tape.tm abbaabba
#
# Each rule is: two reads, two writes, two moves (l, r or n for none) and the
# next state. A colon matches anything or changes nothing, and _ is the blank.

start: mark
accept: yes
reject: no
tapes: 2

state: mark             # so that the start of tape 2 can be found again
    : _   : $   n r   copy

state: copy             # tape 1 onto tape 2
    a _   : a   r r   copy
    b _   : b   r r   copy
    _ _   : :   l l   rewind

state: rewind           # tape 2 only; head 1 waits on the last letter
    : :   : :   n l   rewind
    : $   : :   n r   compare

state: compare          # tape 1 backwards against tape 2 forwards
    a a   : :   l r   compare
    b b   : :   l r   compare
    : _   : :   n n   yes
    : :   : :   n n   no
