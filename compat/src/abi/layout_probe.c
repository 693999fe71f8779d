/* Prints the C compiler's view of each struct and constant that crosses the interface, as Rust.
 * build.rs runs it under our header, and layout.rs compares. A test runs it under MPSolve's. */
#include <stddef.h>

#include <mps/mps.h>

#define STRUCT(name, type) \
    printf("pub const " name ": super::Layout = &[(%zu, %zu)", _Alignof(type), sizeof(type))
#define FIELD(type, field) \
    printf(", (%zu, %zu)", offsetof(type, field), sizeof(((type *)0)->field))
#define END() printf("];\n")
#define PAIR(name, type, first, second) \
    (STRUCT(name, type), FIELD(type, first), FIELD(type, second), END())

#define CONSTANT(name) printf("pub const " #name ": i32 = %d;\n", (int)name)
#define ENUM(type) _Static_assert(sizeof(type) == sizeof(int), #type " is passed as an int")

static void structs(void)
{
    PAIR("CPLX", __cplx_struct, r, i);
    PAIR("RDPE", __rdpe_struct, m, e);
    PAIR("CDPE", __cdpe_struct, r, i);
    PAIR("MPC", __mpc_struct, r, i);

    STRUCT("MPF", __mpf_struct);
    FIELD(__mpf_struct, _mp_prec);
    FIELD(__mpf_struct, _mp_size);
    FIELD(__mpf_struct, _mp_exp);
    FIELD(__mpf_struct, _mp_d);
    END();

    STRUCT("POLYNOMIAL", mps_polynomial);
    FIELD(mps_polynomial, type_name);
    FIELD(mps_polynomial, degree);
    FIELD(mps_polynomial, prec);
    FIELD(mps_polynomial, structure);
    FIELD(mps_polynomial, density);
    FIELD(mps_polynomial, thread_safe);
    FIELD(mps_polynomial, feval);
    FIELD(mps_polynomial, deval);
    FIELD(mps_polynomial, meval);
    FIELD(mps_polynomial, fstart);
    FIELD(mps_polynomial, dstart);
    FIELD(mps_polynomial, mstart);
    FIELD(mps_polynomial, free);
    FIELD(mps_polynomial, raise_data);
    FIELD(mps_polynomial, fnewton);
    FIELD(mps_polynomial, dnewton);
    FIELD(mps_polynomial, mnewton);
    FIELD(mps_polynomial, get_leading_coefficient);
    END();
}

static void enums(void)
{
    ENUM(mps_boolean);

    ENUM(mps_algorithm);
    CONSTANT(MPS_ALGORITHM_STANDARD_MPSOLVE);
    CONSTANT(MPS_ALGORITHM_SECULAR_GA);

    ENUM(mps_output_goal);
    CONSTANT(MPS_OUTPUT_GOAL_ISOLATE);
    CONSTANT(MPS_OUTPUT_GOAL_APPROXIMATE);
    CONSTANT(MPS_OUTPUT_GOAL_COUNT);

    ENUM(mps_output_format);
    CONSTANT(MPS_OUTPUT_FORMAT_COMPACT);
    CONSTANT(MPS_OUTPUT_FORMAT_GNUPLOT);
    CONSTANT(MPS_OUTPUT_FORMAT_GNUPLOT_FULL);
    CONSTANT(MPS_OUTPUT_FORMAT_BARE);
    CONSTANT(MPS_OUTPUT_FORMAT_FULL);
    CONSTANT(MPS_OUTPUT_FORMAT_VERBOSE);

    ENUM(mps_search_set);
    CONSTANT(MPS_SEARCH_SET_COMPLEX_PLANE);
    CONSTANT(MPS_SEARCH_SET_POSITIVE_REAL_PART);
    CONSTANT(MPS_SEARCH_SET_NEGATIVE_REAL_PART);
    CONSTANT(MPS_SEARCH_SET_POSITIVE_IMAG_PART);
    CONSTANT(MPS_SEARCH_SET_NEGATIVE_IMAG_PART);
    CONSTANT(MPS_SEARCH_SET_UNITARY_DISC);
    CONSTANT(MPS_SEARCH_SET_UNITARY_DISC_COMPL);
    CONSTANT(MPS_SEARCH_SET_REAL);
    CONSTANT(MPS_SEARCH_SET_IMAG);
    CONSTANT(MPS_SEARCH_SET_CUSTOM);

    ENUM(mps_root_status);
    CONSTANT(MPS_ROOT_STATUS_NEW_CLUSTERED);
    CONSTANT(MPS_ROOT_STATUS_CLUSTERED);
    CONSTANT(MPS_ROOT_STATUS_ISOLATED);
    CONSTANT(MPS_ROOT_STATUS_APPROXIMATED);
    CONSTANT(MPS_ROOT_STATUS_APPROXIMATED_IN_CLUSTER);
    CONSTANT(MPS_ROOT_STATUS_NOT_FLOAT);
    CONSTANT(MPS_ROOT_STATUS_NOT_DPE);
    CONSTANT(MPS_ROOT_STATUS_MULTIPLE);

    ENUM(mps_root_attrs);
    CONSTANT(MPS_ROOT_ATTRS_NONE);
    CONSTANT(MPS_ROOT_ATTRS_REAL);
    CONSTANT(MPS_ROOT_ATTRS_NOT_REAL);
    CONSTANT(MPS_ROOT_ATTRS_IMAG);
    CONSTANT(MPS_ROOT_ATTRS_NOT_IMAG);
    CONSTANT(MPS_ROOT_ATTRS_NOT_REAL_AND_IMAG);

    ENUM(mps_root_inclusion);
    CONSTANT(MPS_ROOT_INCLUSION_UNKNOWN);
    CONSTANT(MPS_ROOT_INCLUSION_IN);
    CONSTANT(MPS_ROOT_INCLUSION_OUT);

    ENUM(mps_structure);
    CONSTANT(MPS_STRUCTURE_REAL_INTEGER);
    CONSTANT(MPS_STRUCTURE_REAL_RATIONAL);
    CONSTANT(MPS_STRUCTURE_REAL_FP);
    CONSTANT(MPS_STRUCTURE_REAL_BIGFLOAT);
    CONSTANT(MPS_STRUCTURE_COMPLEX_INTEGER);
    CONSTANT(MPS_STRUCTURE_COMPLEX_RATIONAL);
    CONSTANT(MPS_STRUCTURE_COMPLEX_FP);
    CONSTANT(MPS_STRUCTURE_COMPLEX_BIGFLOAT);
    CONSTANT(MPS_STRUCTURE_UNKNOWN);

    ENUM(mps_density);
    CONSTANT(MPS_DENSITY_DENSE);
    CONSTANT(MPS_DENSITY_SPARSE);
    CONSTANT(MPS_DENSITY_USER);

    ENUM(mps_phase);
    CONSTANT(no_phase);
    CONSTANT(float_phase);
    CONSTANT(dpe_phase);
    CONSTANT(mp_phase);

    ENUM(mps_starting_strategy);
    CONSTANT(MPS_STARTING_STRATEGY_DEFAULT);
    CONSTANT(MPS_STARTING_STRATEGY_RECURSIVE);
    CONSTANT(MPS_STARTING_STRATEGY_FILE);
}

int main(void)
{
    structs();
    enums();
    CONSTANT(MPS_DEBUG_INFO);
    CONSTANT(MPS_DEBUG_CLUSTER);
    CONSTANT(MPS_DEBUG_APPROXIMATIONS);
    CONSTANT(MPS_DEBUG_IMPROVEMENT);
    CONSTANT(MPS_DEBUG_TIMINGS);
    CONSTANT(MPS_DEBUG_FUNCTION_CALLS);
    CONSTANT(MPS_DEBUG_IO);
    CONSTANT(MPS_DEBUG_MEMORY);
    CONSTANT(MPS_DEBUG_PACKETS);
    CONSTANT(MPS_DEBUG_REGENERATION);
    CONSTANT(MPS_DEBUG_TRACE);
    return 0;
}
