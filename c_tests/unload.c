/* A thread that has used the library can end after dlclose. The argument is the library's path. */
#include <dlfcn.h>
#include <pthread.h>
#include <stdbool.h>
#include <stdlib.h>

#include <pwpoly.h>

#define LOADED(name) ((__typeof__(&name))dlsym(library, #name))

static bool solved;

static void *load_solve_and_unload(void *path)
{
    void *library = dlopen(path, RTLD_NOW);
    if (!library)
        return NULL;
    pw_poly *f = NULL;
    pw_roots *roots = NULL;
    LOADED(pw_poly_new)(&f);
    LOADED(pw_poly_set_coeff_si)(f, 0, -1, 0);
    LOADED(pw_poly_set_coeff_si)(f, 500, 1, 0);
    LOADED(pw_poly_find_roots)(f, NULL, &roots);
    size_t length = LOADED(pw_roots_length)(roots);
    LOADED(pw_roots_free)(roots);
    LOADED(pw_poly_free)(f);
    solved = dlclose(library) == 0 && length == 500;
    return NULL;
}

int main(int argc, char **argv)
{
    pthread_t thread;
    if (argc == 2 && pthread_create(&thread, NULL, load_solve_and_unload, argv[1]) == 0)
        pthread_join(thread, NULL);
    return solved ? EXIT_SUCCESS : EXIT_FAILURE;
}
