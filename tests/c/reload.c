/* Loads the library, uses it and unloads it, again and again, on a thread that ends only afterwards. */
#include <dlfcn.h>
#include <pthread.h>

#include "expect.h"

#define CALL(name) ((__typeof__(&bivsolve_##name))dlsym(library, "bivsolve_" #name))

static void use(void *library) {
    bivsolve_context *context;
    bivsolve_ring *ring;
    bivsolve_poly *curves[2];
    bivsolve_solution *solution;
    size_t count;
    OK(CALL(context_new)(&context));
    OK(CALL(context_set_threads)(context, 2));
    OK(CALL(ring_new)(context, "x,y", 0, &ring));
    OK(CALL(poly_from_text)(context, ring, "(x+2y+3)^7 + x", &curves[0]));
    OK(CALL(poly_from_text)(context, ring, "(3x-y+1)^7 + 3^200 y", &curves[1]));
    OK(CALL(solve)(context, curves, 2, &solution));
    OK(CALL(solution_distinct)(context, solution, &count));
    EXPECT(count == 49);
    CALL(solution_free)(solution);
    CALL(poly_free)(curves[0]);
    CALL(poly_free)(curves[1]);
    OK(CALL(context_set_time_limit)(context, 0.01));
    EXPECT(CALL(poly_from_text)(context, ring, "(x+y+1)^900", &curves[0]) == BIVSOLVE_ERROR_TIME_LIMIT);
    CALL(ring_free)(ring);
    CALL(context_free)(context);
}

static void *reload(void *path) {
    for (int round = 0; round < 3; round++) {
        void *library = dlopen(path, RTLD_NOW);
        EXPECT(library);
        use(library);
        EXPECT(!dlclose(library) && !dlopen(path, RTLD_NOW | RTLD_NOLOAD));
    }
    return NULL;
}

int main(int argc, char **argv) {
    pthread_t thread;
    EXPECT(argc == 2 && !pthread_create(&thread, NULL, reload, argv[1]) && !pthread_join(thread, NULL));
    puts("ok");
    return EXIT_SUCCESS;
}
