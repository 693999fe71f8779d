/* Flags for mps_context_set_debug_level and mps_context_add_debug_domain. */
#ifndef PWPOLY_MPS_DEBUG_H
#define PWPOLY_MPS_DEBUG_H

typedef int mps_debug_level;

#define MPS_DEBUG_INFO 0x0001
#define MPS_DEBUG_CLUSTER 0x0002
#define MPS_DEBUG_APPROXIMATIONS 0x0004
#define MPS_DEBUG_IMPROVEMENT 0x0008
#define MPS_DEBUG_TIMINGS 0x0010
#define MPS_DEBUG_FUNCTION_CALLS 0x0020
#define MPS_DEBUG_IO 0x0040
#define MPS_DEBUG_MEMORY 0x0080
#define MPS_DEBUG_PACKETS 0x0100
#define MPS_DEBUG_REGENERATION 0x0200
#define MPS_DEBUG_TRACE 0xffff

#endif
