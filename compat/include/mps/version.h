/* The release of MPSolve whose binary interface this is. The additions of 3.2.2 are here too. */
#ifndef PWPOLY_MPS_VERSION_H
#define PWPOLY_MPS_VERSION_H

#ifdef __cplusplus
extern "C" {
#endif

#define MPS_MAJOR_VERSION 3
#define MPS_MINOR_VERSION 2
#define MPS_PATCH_VERSION 1

const char *mps_get_version(void);
unsigned int mps_get_major_version(void);
unsigned int mps_get_minor_version(void);
unsigned int mps_get_patch_version(void);

#ifdef __cplusplus
}
#endif

#endif
