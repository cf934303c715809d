# The busy beaver with four states. Started on a blank tape, it halts after
# 107 steps and leaves 13 ones. Allen Brady proved in 1983 that no machine with
# four states and two symbols runs for longer and still halts.
#
# The same machine in one line: tmdbg 1RB1LB_1LA0LC_1RZ1LD_1RD0RA

blank: '0'
start state: A
table:
  A:
    0: {write: 1, R: B}
    1: {write: 1, L: B}
  B:
    0: {write: 1, L: A}
    1: {write: 0, L: C}
  C:
    0: {write: 1, R: Z}
    1: {write: 1, L: D}
  D:
    0: {write: 1, R: D}
    1: {write: 0, R: A}
  Z:
