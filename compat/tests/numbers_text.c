/* Prints the constants, the text forms and what the macros give, to compare the two libraries. */
#include <mps/mps.h>

static void print_fields(const rdpe_t x)
{
    printf("%a %ld\n", rdpe_Mnt(x), rdpe_Esp(x));
}

static void constants(void)
{
    const __rdpe_struct *reals[] = {rdpe_zero, rdpe_one, rdpe_maxd, rdpe_mind,
                                    RDPE_MAX,  RDPE_MIN, RDPE_BIG};
    for (size_t i = 0; i < sizeof reals / sizeof *reals; i++)
        print_fields(reals[i]);
    const __cplx_struct *small[] = {cplx_zero, cplx_one, cplx_i};
    const __cdpe_struct *wide[] = {cdpe_zero, cdpe_one, cdpe_i};
    for (int i = 0; i < 3; i++) {
        cplx_outln(small[i]);
        cdpe_outln(wide[i]);
        print_fields(cdpe_Re(wide[i]));
        print_fields(cdpe_Im(wide[i]));
    }
}

static void writing(void)
{
    /* MPSolve's last digit is wrong for most other numbers. */
    const double samples[] = {0, 1, -1, 10, 1000, 0.001, 0.5, 600, -0.006, 1e15, 1e-5,
                              9.999999999999999};
    for (size_t i = 0; i < sizeof samples / sizeof *samples; i++) {
        rdpe_t x;
        char buffer[40];
        rdpe_set_d(x, samples[i]);
        printf(" %d\n", rdpe_out_str(stdout, x));
        printf(" %d\n", rdpe_out_str_u(NULL, x));
        char *text = rdpe_get_str(NULL, x);
        printf("%s %s\n", text, rdpe_get_str(buffer, x));
        free(text);
        rdpe_outln(x);
    }
    cplx_t z = {{1.5, -2e100 / 3}};
    cdpe_t wide;
    cdpe_set_d(wide, 1.5, -2);
    printf(" %d\n", cplx_out_str(NULL, z));
    printf(" %d\n", cdpe_out_str(NULL, wide) > 0);

    mpc_t *v = mpc_valloc(2);
    mpc_vinit2(v, 2, 100);
    mpc_set_cplx(v[1], z);
    printf(" %zu\n", mpc_out_str_2(NULL, 10, 1, 20, v[1]));
    printf(" %zu\n", mpc_out_str(stdout, 16, 0, v[1]));
    mpc_outln_str(stdout, 10, 0, v[0]);
    mpc_set_prec(v[1], 1000);
    printf("%lu %lu\n", mpc_get_prec(v[0]), mpc_get_prec(v[1]));
    mpc_vclear(v, 2);
    mpc_vfree(v);
}

static void reading(void)
{
    FILE *file = tmpfile();
    fputs("(0.14e1, 0.1e0)\n(0.e-1756, -0.25e-400)\n", file);
    rewind(file);
    mpc_t z;
    mpc_init2(z, 200);
    for (int i = 0; i < 3; i++) {
        printf("%zu ", mpc_inp_str(z, file, 10));
        mpc_outln_str(stdout, 10, 40, z);
        fgetc(file); /* MPSolve does not skip the end of a line. */
    }
    printf("%d\n", mpc_set_str(z, "1.5", "2", 10));
    printf("%d\n", mpc_set_str(z, "1.5", "x", 10));
    mpc_clear(z);
    fclose(file);
}

static void macros(void)
{
    for (int i = MPS_ROOT_STATUS_NEW_CLUSTERED; i <= MPS_ROOT_STATUS_MULTIPLE; i++)
        printf("%d %d %d %s\n", MPS_ROOT_STATUS_IS_APPROXIMATED(i), MPS_ROOT_STATUS_IS_COMPUTED(i),
               MPS_ROOT_STATUS_IS_IMPROVABLE(i), MPS_ROOT_STATUS_TO_STRING(i));
    for (int i = MPS_ROOT_ATTRS_NONE; i <= MPS_ROOT_ATTRS_NOT_REAL_AND_IMAG; i++)
        puts(MPS_ROOT_ATTRS_TO_STRING(i));
    for (int i = MPS_ROOT_INCLUSION_UNKNOWN; i <= MPS_ROOT_INCLUSION_OUT; i++)
        puts(MPS_ROOT_INCLUSION_TO_STRING(i));
    printf("%d %d\n", true, false);
}

int main(void)
{
    constants();
    writing();
    reading();
    macros();
    return 0;
}
