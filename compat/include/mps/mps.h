/* MPSolve's C interface, as pwpoly provides it. This header brings in all the others.
 *
 * It defines an mpc_t that is not GNU MPC's, so one file cannot include both. */
#ifndef PWPOLY_MPS_MPS_H
#define PWPOLY_MPS_MPS_H

#include <float.h>
#include <limits.h>
#include <math.h>
#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#include <gmp.h>

#include <mps/approximation.h>
#include <mps/chebyshev.h>
#include <mps/context.h>
#include <mps/debug.h>
#include <mps/gmptools.h>
#include <mps/interface.h>
#include <mps/link.h>
#include <mps/monomial-poly.h>
#include <mps/mpc.h>
#include <mps/mt.h>
#include <mps/parser.h>
#include <mps/polynomial.h>
#include <mps/secular-equation.h>
#include <mps/types.h>
#include <mps/version.h>

#endif
