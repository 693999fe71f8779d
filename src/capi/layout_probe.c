/* Prints the C compiler's layout of each GMP and MPFR struct that crosses the
 * interface, as Rust constants. build.rs runs it, and layout.rs compares. */
#include <stddef.h>
#include <stdio.h>

#include <gmp.h>
#include <mpfr.h>

#define STRUCT(name, type) \
    printf("const " name ": Layout = &[(%zu, %zu)", _Alignof(type), sizeof(type))
#define FIELD(type, field) \
    printf(", (%zu, %zu)", offsetof(type, field), sizeof(((type *)0)->field))
#define END() printf("];\n")

int main(void)
{
    STRUCT("C_MPZ", __mpz_struct);
    FIELD(__mpz_struct, _mp_alloc);
    FIELD(__mpz_struct, _mp_size);
    FIELD(__mpz_struct, _mp_d);
    END();

    STRUCT("C_MPQ", __mpq_struct);
    FIELD(__mpq_struct, _mp_num);
    FIELD(__mpq_struct, _mp_den);
    END();

    STRUCT("C_MPFR", __mpfr_struct);
    FIELD(__mpfr_struct, _mpfr_prec);
    FIELD(__mpfr_struct, _mpfr_sign);
    FIELD(__mpfr_struct, _mpfr_exp);
    FIELD(__mpfr_struct, _mpfr_d);
    END();

    printf("const C_LIMB_BYTES: usize = %zu;\n", sizeof(mp_limb_t));
    return 0;
}
