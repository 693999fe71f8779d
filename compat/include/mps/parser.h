/* Reading polynomials. On failure each call returns NULL and sets the context's error. */
#ifndef PWPOLY_MPS_PARSER_H
#define PWPOLY_MPS_PARSER_H

#include <stdio.h>

#include <mps/types.h>

#ifdef __cplusplus
extern "C" {
#endif

/* The .pol format. A NULL stream is standard input. */
mps_polynomial *mps_parse_stream(mps_context *context, FILE *stream);
mps_polynomial *mps_parse_file(mps_context *context, const char *path);
mps_polynomial *mps_parse_string(mps_context *context, const char *text);

/* An expression such as "x^3 - 2*x + 1/2". */
mps_polynomial *mps_parse_inline_poly_from_string(mps_context *context, const char *expression);

#ifdef __cplusplus
}
#endif

#endif
