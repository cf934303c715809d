# The busy beaver with five states, found by Heiner Marxen and Jürgen Buntrock
# in 1989. Started on a blank tape, it halts after 47,176,870 steps and leaves
# 4,098 ones. The bbchallenge collaboration proved in 2024 that no machine with
# five states and two symbols runs for longer and still halts.
#
# Try `finish`, and then step back from the end.
# The same machine in one line: tmdbg 1RB1LC_1RC1RB_1RD0LE_1LA1LD_1RZ0LA

blank: '0'
start state: A
table:
  A:
    0: {write: 1, R: B}
    1: {write: 1, L: C}
  B:
    0: {write: 1, R: C}
    1: {write: 1, R: B}
  C:
    0: {write: 1, R: D}
    1: {write: 0, L: E}
  D:
    0: {write: 1, L: A}
    1: {write: 1, L: D}
  E:
    0: {write: 1, R: Z}
    1: {write: 0, L: A}
  Z:
