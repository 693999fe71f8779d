/* Handles, enumerations and flags. */
#ifndef PWPOLY_MPS_TYPES_H
#define PWPOLY_MPS_TYPES_H

/* Four bytes in C and one in C++. The library reads one byte, and returns four. */
#ifdef __cplusplus
typedef bool mps_boolean;
#else
typedef unsigned int mps_boolean;
/* Clients expect true and false, yet may have a type of their own named bool. */
#if __STDC_VERSION__ > 201710L
#include <stdbool.h>
#elif !defined(true) && !defined(false)
enum { false, true };
#endif
#endif

typedef struct mps_context mps_context;
typedef struct mps_approximation mps_approximation;
typedef struct mps_thread_pool mps_thread_pool;

/* Each of the last three starts with an mps_polynomial. */
typedef struct mps_polynomial mps_polynomial;
typedef struct mps_monomial_poly mps_monomial_poly;
typedef struct mps_chebyshev_poly mps_chebyshev_poly;
typedef struct mps_secular_equation mps_secular_equation;

typedef enum mps_algorithm {
    MPS_ALGORITHM_STANDARD_MPSOLVE,
    MPS_ALGORITHM_SECULAR_GA
} mps_algorithm;

typedef enum mps_output_goal {
    MPS_OUTPUT_GOAL_ISOLATE,
    MPS_OUTPUT_GOAL_APPROXIMATE,
    MPS_OUTPUT_GOAL_COUNT
} mps_output_goal;

typedef enum mps_output_format {
    MPS_OUTPUT_FORMAT_COMPACT,
    MPS_OUTPUT_FORMAT_GNUPLOT,
    MPS_OUTPUT_FORMAT_GNUPLOT_FULL,
    MPS_OUTPUT_FORMAT_BARE,
    MPS_OUTPUT_FORMAT_FULL,
    MPS_OUTPUT_FORMAT_VERBOSE
} mps_output_format;

typedef enum mps_search_set {
    MPS_SEARCH_SET_COMPLEX_PLANE,
    MPS_SEARCH_SET_POSITIVE_REAL_PART,
    MPS_SEARCH_SET_NEGATIVE_REAL_PART,
    MPS_SEARCH_SET_POSITIVE_IMAG_PART,
    MPS_SEARCH_SET_NEGATIVE_IMAG_PART,
    MPS_SEARCH_SET_UNITARY_DISC,
    MPS_SEARCH_SET_UNITARY_DISC_COMPL,
    MPS_SEARCH_SET_REAL,
    MPS_SEARCH_SET_IMAG,
    MPS_SEARCH_SET_CUSTOM
} mps_search_set;

typedef enum mps_root_status {
    MPS_ROOT_STATUS_NEW_CLUSTERED,
    MPS_ROOT_STATUS_CLUSTERED,
    MPS_ROOT_STATUS_ISOLATED,
    MPS_ROOT_STATUS_APPROXIMATED,
    MPS_ROOT_STATUS_APPROXIMATED_IN_CLUSTER,
    MPS_ROOT_STATUS_NOT_FLOAT,
    MPS_ROOT_STATUS_NOT_DPE,
    MPS_ROOT_STATUS_MULTIPLE
} mps_root_status;

typedef enum mps_root_attrs {
    MPS_ROOT_ATTRS_NONE,
    MPS_ROOT_ATTRS_REAL,
    MPS_ROOT_ATTRS_NOT_REAL,
    MPS_ROOT_ATTRS_IMAG,
    MPS_ROOT_ATTRS_NOT_IMAG,
    MPS_ROOT_ATTRS_NOT_REAL_AND_IMAG
} mps_root_attrs;

/* Whether a root is in the search set. */
typedef enum mps_root_inclusion {
    MPS_ROOT_INCLUSION_UNKNOWN,
    MPS_ROOT_INCLUSION_IN,
    MPS_ROOT_INCLUSION_OUT
} mps_root_inclusion;

/* The kind of number that the coefficients are. */
typedef enum mps_structure {
    MPS_STRUCTURE_REAL_INTEGER,
    MPS_STRUCTURE_REAL_RATIONAL,
    MPS_STRUCTURE_REAL_FP,
    MPS_STRUCTURE_REAL_BIGFLOAT,
    MPS_STRUCTURE_COMPLEX_INTEGER,
    MPS_STRUCTURE_COMPLEX_RATIONAL,
    MPS_STRUCTURE_COMPLEX_FP,
    MPS_STRUCTURE_COMPLEX_BIGFLOAT,
    MPS_STRUCTURE_UNKNOWN
} mps_structure;

typedef enum mps_density {
    MPS_DENSITY_DENSE,
    MPS_DENSITY_SPARSE,
    MPS_DENSITY_USER
} mps_density;

typedef enum mps_phase {
    no_phase,
    float_phase,
    dpe_phase,
    mp_phase
} mps_phase;

typedef enum mps_starting_strategy {
    MPS_STARTING_STRATEGY_DEFAULT,
    MPS_STARTING_STRATEGY_RECURSIVE,
    MPS_STARTING_STRATEGY_FILE
} mps_starting_strategy;

/* Flags for mps_context_set_root_properties. */
#define MPS_OUTPUT_PROPERTY_NONE 0
#define MPS_OUTPUT_PROPERTY_REAL 1
#define MPS_OUTPUT_PROPERTY_IMAGINARY 2

#define MPS_ROOT_STATUS_IS_APPROXIMATED(status) pw_mps_is_approximated(status)
#define MPS_ROOT_STATUS_IS_IMPROVABLE(status) pw_mps_is_improvable(status)
#define MPS_ROOT_STATUS_IS_COMPUTED(status) pw_mps_is_computed(status)
#define MPS_ROOT_STATUS_TO_STRING(status) pw_mps_status_name(status)
#define MPS_ROOT_ATTRS_TO_STRING(attrs) pw_mps_attrs_name(attrs)
#define MPS_ROOT_INCLUSION_TO_STRING(inclusion) pw_mps_inclusion_name(inclusion)

/* What the macros above are made of. */

static inline mps_boolean pw_mps_is_approximated(int status)
{
    return status == MPS_ROOT_STATUS_APPROXIMATED ||
           status == MPS_ROOT_STATUS_APPROXIMATED_IN_CLUSTER;
}

static inline mps_boolean pw_mps_is_improvable(int status)
{
    return status == MPS_ROOT_STATUS_ISOLATED || status == MPS_ROOT_STATUS_APPROXIMATED;
}

static inline mps_boolean pw_mps_is_computed(int status)
{
    return pw_mps_is_approximated(status) || pw_mps_is_improvable(status);
}

static inline const char *pw_mps_status_name(int value)
{
    static const char *const names[] = {
        "Clustered (pinned)",
        "Clustered",
        "Isolated",
        "Approximated",
        "Approximated in a cluster",
        "Not representable as floating point",
        "Not representable as DPE",
        "Multiple root",
    };
    return value + 0u < sizeof names / sizeof *names ? names[value] : "Invalid";
}

static inline const char *pw_mps_attrs_name(int value)
{
    static const char *const names[] = {
        "None",
        "Real",
        "Not real",
        "Imaginary",
        "Not imaginary",
        "Not Real nor imaginary",
    };
    return value + 0u < sizeof names / sizeof *names ? names[value] : "Invalid";
}

static inline const char *pw_mps_inclusion_name(int value)
{
    static const char *const names[] = {
        "Unknown",
        "In",
        "Out",
    };
    return value + 0u < sizeof names / sizeof *names ? names[value] : "Invalid";
}

#endif
