/* Calls every arithmetic helper on seeded operands, and hands each result to an observer. */
#ifndef NUMBERS_CASES_H
#define NUMBERS_CASES_H

#include <stdio.h>

#include <mpfr.h>

/* Enough to hold every operand and result exactly. */
#define EXACT_BITS 1024

typedef struct {
    mpfr_t re, im;
} exact;

typedef enum {
    SET, NEG, CON, ABS, INV, SQR, SQRT, MOD, SMOD, LOG, LOG10,
    ADD, SUB, MUL, DIV, POW, MUL_2EXP, DIV_2EXP, MUL_10EXP,
    /* These give 1, 0 or -1. */
    EQ, NE, LT, LE, GT, GE, CMP
} operation;

/* The call claims that result is the operation on x and y, within 2^-bits of its modulus. */
typedef struct {
    const char *call;
    operation operation;
    exact x, y, result;
    long bits;
} observation;

/* The wide types get binary exponents of up to about max_exponent. */
void run_cases(int rounds, long max_exponent, void (*observe)(const observation *));

#endif
