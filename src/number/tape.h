/* Doubles that record their operations, so that one sweep backwards gives all the derivatives of a
 * result. The ring has only the four operations and the test for zero. */
#ifndef NUMBER_TAPE_H
#define NUMBER_TAPE_H

#include "number/ring.h"

typedef struct TapeStep TapeStep;

/* Zero is the empty tape. */
struct Tape {
    TapeStep *steps;
    int32_t count, room, inputs;
};

Ring ring_tape(Tape *tape);
void tape_clear(Tape *tape);
/* Inputs come before all operations. */
void tape_input(Tape *tape, Num *out, double value, double radius);
/* The sum, over each use of an input, of its radius times the size of the result's derivative. The
 * tape is then back at its inputs. */
double tape_spread(Tape *tape, const Num *result);

#endif
