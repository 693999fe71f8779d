/* Numbers with the precision of a double. Each type is an array of one struct, as in GMP. */
#ifndef PWPOLY_MPS_MT_TYPES_H
#define PWPOLY_MPS_MT_TYPES_H

/* r + i i. */
typedef struct {
    double r, i;
} __cplx_struct;
typedef __cplx_struct cplx_t[1];

/* m 2^e, with 1/2 <= |m| < 1. Zero is (0, 0). */
typedef struct {
    double m;
    long e;
} __rdpe_struct;
typedef __rdpe_struct rdpe_t[1];

/* r + i i. */
typedef struct {
    rdpe_t r, i;
} __cdpe_struct;
typedef __cdpe_struct cdpe_t[1];

#define cplx_Re(z) ((z)->r)
#define cplx_Im(z) ((z)->i)
#define rdpe_Mnt(x) ((x)->m)
#define rdpe_Esp(x) ((x)->e)
#define cdpe_Re(z) ((z)->r)
#define cdpe_Im(z) ((z)->i)

#endif
