#include "tests/bench/baseline.h"

#include <inttypes.h>
#include <stddef.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum {
    SYMBOLS = 10,
    STATES = 26,
    HALTED = STATES * SYMBOLS,
    TAPE_CELLS = 1 << 26, /* several times what any machine of the benchmark covers */
};

typedef struct {
    uint16_t row; /* the next state's */
    int8_t move;
    uint8_t write;
} Entry;

static void read_table(const char *machine, Entry *table)
{
    const size_t row_length = strcspn(machine, "_") + 1;
    const size_t states = (strlen(machine) + 1) / row_length;
    for (size_t state = 0; state < states; state++) {
        for (size_t symbol = 0; symbol < row_length / 3; symbol++) {
            const char *text = machine + state * row_length + 3 * symbol;
            const size_t next = (size_t)(text[2] - 'A');
            table[state * SYMBOLS + symbol] = (Entry){
                .row = (uint16_t)(next < states ? next * SYMBOLS : HALTED),
                .move = text[1] == 'L' ? -1 : 1,
                .write = (uint8_t)(text[0] - '0'),
            };
        }
    }
}

/* No machine here leaves a gap this long, and looking no further keeps the count out of the time.
 */
static uint64_t count_outwards(const uint8_t *cell, ptrdiff_t way)
{
    uint64_t count = 0;
    for (int gap = 0; gap < 100000; cell += way) {
        count += *cell != 0;
        gap = *cell != 0 ? 0 : gap + 1;
    }
    return count;
}

int baseline_main(const char *machine, uint64_t most_steps)
{
    Entry table[HALTED] = {0};
    read_table(machine, table);
    uint8_t *tape = calloc(TAPE_CELLS, 1);
    if (!tape)
        return EXIT_FAILURE;

    size_t head = TAPE_CELLS / 2;
    uint64_t step = 0;
    for (unsigned row = 0; step < most_steps && row != HALTED && head < TAPE_CELLS; step++) {
        const Entry entry = table[row + tape[head]];
        tape[head] = entry.write;
        head += (size_t)entry.move;
        row = entry.row;
    }
    const uint8_t *origin = tape + TAPE_CELLS / 2;
    printf("$1 = %" PRIu64 "\n$2 = %td\n$3 = %" PRIu64 "\n", step, (ptrdiff_t)head - TAPE_CELLS / 2,
           count_outwards(origin, 1) + count_outwards(origin - 1, -1));
    free(tape);
    return EXIT_SUCCESS;
}
