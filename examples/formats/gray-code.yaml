# Turns a binary number into Gray code: each bit says whether it differs from the one before.
input: '101100'
blank: ' '
start state: after 0
synonyms:
  finish: {L: rewind}
table:
  after 0:
    0: R
    1: {R: after 1}
    ' ': finish
  after 1:
    0: {write: 1, R: after 0}
    1: {write: 0, R}
    ' ': finish
  rewind:
    [0, 1]: L
    ' ': {R: done}
  done:
