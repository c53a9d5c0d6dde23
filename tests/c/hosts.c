/* Hosts with threads, forks, small stacks, little memory and a GMP allocator of their own. */
#include <gmp.h>
#include <pthread.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include "expect.h"

enum { THREADS = 8, MAX_POLYS = 3000, STACK_BYTES = 512 << 10 };

/* Large enough for the library to start threads of its own. */
static const char CURVES[] = "(x+2y+3)^7 + x, (3x-y+1)^7 + 3^200 y";

static bivsolve_context *new_context(void) {
    bivsolve_context *context;
    OK(bivsolve_context_new(&context));
    OK(bivsolve_context_set_threads(context, 2));
    return context;
}

typedef bivsolve_status job(bivsolve_context *, bivsolve_poly **, size_t count, size_t *answer);

static bivsolve_status with_text(bivsolve_context *context, const char *text, job *work, size_t *answer) {
    bivsolve_system *system;
    bivsolve_poly **polys = malloc(MAX_POLYS * sizeof *polys);
    size_t count = 0;
    bivsolve_status status = bivsolve_system_from_text(context, text, &system);
    if (status == BIVSOLVE_OK) {
        OK(bivsolve_system_poly_count(context, system, &count));
        for (size_t i = 0; i < count; i++) OK(bivsolve_system_poly(context, system, i, &polys[i]));
        bivsolve_system_free(system);
        status = work(context, polys, count, answer);
    }
    for (size_t i = 0; i < count; i++) bivsolve_poly_free(polys[i]);
    free(polys);
    return status;
}

static bivsolve_status count_solutions(bivsolve_context *context, bivsolve_poly **polys, size_t count, size_t *answer) {
    bivsolve_solution *solution;
    bivsolve_status status = bivsolve_solve(context, polys, count, &solution);
    if (status != BIVSOLVE_OK) return status;
    OK(bivsolve_solution_distinct(context, solution, answer));
    bivsolve_solution_free(solution);
    return status;
}

static bivsolve_status count_factors(bivsolve_context *context, bivsolve_poly **polys, size_t count, size_t *answer) {
    bivsolve_factorization *found;
    bivsolve_status status = bivsolve_factor_over(context, polys[0], polys + 1, count - 1, &found);
    if (status != BIVSOLVE_OK) return status;
    OK(bivsolve_factorization_count(context, found, answer));
    bivsolve_factorization_free(found);
    return status;
}

/* The first polynomial is inverted modulo the others. */
static bivsolve_status count_cases(bivsolve_context *context, bivsolve_poly **polys, size_t count, size_t *answer) {
    bivsolve_cases *cases;
    OK(bivsolve_modulo(context, BIVSOLVE_MODULO_QUASI_INVERSE, polys + 1, count - 1, polys, 1, &cases));
    OK(bivsolve_cases_count(context, cases, answer));
    bivsolve_cases_free(cases);
    return BIVSOLVE_OK;
}

static void expect_answer(bivsolve_context *context, const char *text, job *work, size_t expected) {
    size_t answer;
    OK(with_text(context, text, work, &answer));
    EXPECT(answer == expected);
}

/* `shared` is a polynomial whose text all the threads ask for at once, or NULL. */
static void *use_the_library(void *shared) {
    bivsolve_context *context = new_context();
    EXPECT(!shared || !strcmp(bivsolve_poly_text(context, shared), "x^2+2*x+1"));
    expect_answer(context, CURVES, count_solutions, 49);
    expect_answer(context, "x^12 - y^12", count_factors, 6);
    bivsolve_context_free(context);
    return NULL;
}

static void on_small_stacks(int count, void *(*work)(void *), void *data) {
    pthread_t threads[THREADS];
    pthread_attr_t attributes;
    EXPECT(!pthread_attr_init(&attributes) && !pthread_attr_setstacksize(&attributes, STACK_BYTES));
    for (int i = 0; i < count; i++) EXPECT(!pthread_create(&threads[i], &attributes, work, data));
    for (int i = 0; i < count; i++) EXPECT(!pthread_join(threads[i], NULL));
    pthread_attr_destroy(&attributes);
}

static void eight_threads(void) {
    bivsolve_context *context = new_context();
    bivsolve_ring *ring;
    bivsolve_poly *shared;
    OK(bivsolve_ring_new(context, "x", 0, &ring));
    OK(bivsolve_poly_from_text(context, ring, "(x+1)^2", &shared));
    on_small_stacks(THREADS, use_the_library, shared);
    bivsolve_poly_free(shared);
    bivsolve_ring_free(ring);
    bivsolve_context_free(context);
}

static void fork_after_use(void) {
    int status;
    bivsolve_context *context = new_context();
    expect_answer(context, CURVES, count_solutions, 49);
    pid_t child = fork();
    expect_answer(context, CURVES, count_solutions, 49);
    bivsolve_context_free(context);
    if (child == 0) exit(EXIT_SUCCESS);
    EXPECT(waitpid(child, &status, 0) == child && status == 0);
}

static int host_allocations;

static void *host_allocate(size_t size) {
    host_allocations++;
    return malloc(size);
}

static void own_gmp_allocator(void) {
    mpz_t n;
    void *(*current)(size_t);
    mp_set_memory_functions(host_allocate, NULL, NULL);
    use_the_library(NULL);
    mp_get_memory_functions(&current, NULL, NULL);
    EXPECT(current == host_allocate && host_allocations == 0);
    mpz_init_set_ui(n, 1);
    mpz_clear(n);
    EXPECT(host_allocations == 1);
}

/* Stops calls at many points of their work. */
static void stopped_calls(void) {
    size_t answer;
    bivsolve_context *context = new_context();
    for (double seconds = 0.001; seconds < 0.3; seconds *= 3) {
        OK(bivsolve_context_set_time_limit(context, seconds));
        EXPECT(with_text(context, "(x+y+1)^900", count_factors, &answer) == BIVSOLVE_ERROR_TIME_LIMIT);
        EXPECT(with_text(context, "x^300-y-3^999, y^300-x*y-2", count_solutions, &answer) == BIVSOLVE_ERROR_TIME_LIMIT);
    }
    OK(bivsolve_context_set_time_limit(context, 0));
    expect_answer(context, CURVES, count_solutions, 49);
    bivsolve_context_free(context);
}

/* `start`, then x1 - x0 - 1 and so on. The caller frees it. */
static char *staircase(const char *start, int variables) {
    char *text = malloc(30 * (size_t)variables + 100), *end = text + sprintf(text, "%s", start);
    for (int i = 1; i < variables; i++) end += sprintf(end, ", x%d - x%d - 1", i, i - 1);
    return text;
}

static void *deep_problems(void *data) {
    enum { DEPTH = 100000 };
    bivsolve_context *context = new_context();
    char *nested = calloc(2 * DEPTH + 2, 1), *tower = staircase("x199 - 199, x0^2 - x0", 200);
    char *system = staircase("x0^2 - 2", 200);
    memset(nested, '(', DEPTH);
    memset(nested + DEPTH, ')', DEPTH + 1);
    nested[DEPTH] = 'x';
    expect_answer(context, nested, count_factors, 1);
    expect_answer(context, tower, count_cases, 2);
    OK(bivsolve_context_set_triangular(context, BIVSOLVE_TRIANGULAR_SMALL));
    expect_answer(context, system, count_solutions, 2);
    free(nested);
    free(tower);
    free(system);
    bivsolve_context_free(context);
    return data;
}

static void little_memory(void) {
    const char *systems[] = {"(x+y+1)^1000000, x", "x^1000000 - 1, y^1000000 - 1", "x^10000-1, y^10000-1, z^10000-1",
                             "x^9999999 - y, y^9 - x z, z^2 - x - 1", "(x+y+1)^200 (x-y)^200 (x+2y+3)^200, x"};
    size_t answer;
    bivsolve_context *context = new_context();
    EXPECT(!setrlimit(RLIMIT_AS, &(struct rlimit){120 << 20, 120 << 20}));
    for (size_t i = 0; i < sizeof systems / sizeof *systems; i++)
        EXPECT(with_text(context, systems[i], count_solutions, &answer) == BIVSOLVE_ERROR_MEMORY_LIMIT);
    EXPECT(with_text(context, "x^500000 + x + 1", count_factors, &answer) == BIVSOLVE_ERROR_MEMORY_LIMIT);
    BAD(with_text(context, "9^9999999999999", count_factors, &answer));
    BAD(with_text(context, "x^99999999999999999999", count_factors, &answer));
    expect_answer(context, CURVES, count_solutions, 49);
    bivsolve_context_free(context);
}

int main(int argc, char **argv) {
    EXPECT(argc == 2);
    if (!strcmp(argv[1], "stack")) {
        on_small_stacks(1, deep_problems, NULL);
    } else if (!strcmp(argv[1], "memory")) {
        little_memory();
    } else {
        eight_threads();
        fork_after_use();
        own_gmp_allocator();
        stopped_calls();
    }
    puts("ok");
    return EXIT_SUCCESS;
}
