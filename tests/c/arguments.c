/* Good arguments for every function. test_boundary.py writes calls.h, which spoils each in turn. */
#include "expect.h"

static bivsolve_context *context;
static bivsolve_ring *ring;
static bivsolve_poly *poly, *line, *polys[2], *tower[1], *foreign[2], *mixed[2], *holed[2], *point[2];
static bivsolve_system *list;
static bivsolve_solution *generic, *solution;
static bivsolve_points *points;
static bivsolve_factorization *factorization;
static bivsolve_splitting_field *field;
static bivsolve_cases *cases;
static bivsolve_chain *chain;
static bivsolve_basis *basis;
static bivsolve_graph *graph;
static bivsolve_images *images;
static bivsolve_picture *picture;
static bivsolve_task *task;
static const uint8_t *bytes;
static size_t size;

static bivsolve_poly *parse(const char *names, uint64_t characteristic, const char *text) {
    bivsolve_ring *its_ring;
    bivsolve_poly *found;
    OK(bivsolve_ring_new(context, names, characteristic, &its_ring));
    OK(bivsolve_poly_from_text(context, its_ring, text, &found));
    bivsolve_ring_free(its_ring);
    return found;
}

/* Waits for the task that a call has started. */
static void finish(bivsolve_status started) {
    int32_t ended = 0;
    OK(started);
    while (!ended) OK(bivsolve_task_wait(context, task, 1000, &ended));
}

static void call_each_function(void);

int main(void) {
    OK(bivsolve_context_new(&context));
    OK(bivsolve_context_set_sigma(context, 1));
    OK(bivsolve_context_set_triangular(context, BIVSOLVE_TRIANGULAR_SMALL));
    OK(bivsolve_ring_new(context, "x,y", 0, &ring));
    poly = polys[0] = mixed[0] = holed[0] = parse("x,y", 0, "x^2 - 2");
    polys[1] = parse("x,y", 0, "y - x");
    tower[0] = parse("x,y", 0, "y^2 - 2");
    line = parse("x", 0, "x - 1");
    point[0] = point[1] = parse("x,y", 0, "3");
    foreign[0] = parse("x,y", 7, "y^2 - 3");
    foreign[1] = mixed[1] = parse("x,z", 0, "z");
    OK(bivsolve_system_from_text(context, "x, y", &list));
    OK(bivsolve_context_set_components(context, 1));
    OK(bivsolve_solve(context, polys, 2, &solution));
    OK(bivsolve_context_set_components(context, 0));
    OK(bivsolve_context_set_sigma(context, 0));
    bivsolve_poly *family = parse("a,x", 0, "a x^2 - 1");
    OK(bivsolve_context_set_parameters(context, "a"));
    OK(bivsolve_solve(context, &family, 1, &generic));
    OK(bivsolve_context_set_parameters(context, ""));
    bivsolve_poly_free(family);
    OK(bivsolve_solution_real(context, solution, 20, &points));
    OK(bivsolve_factor(context, poly, &factorization));
    OK(bivsolve_split(context, poly, 0, 1, &field));
    OK(bivsolve_modulo(context, BIVSOLVE_MODULO_PRODUCT, polys, 2, tower, 1, &cases));
    OK(bivsolve_reorder(context, polys, 2, "y,x", 0, &chain));
    OK(bivsolve_groebner(context, polys, 2, BIVSOLVE_ORDER_LEX, "", &basis));
    OK(bivsolve_images_compute(context, polys, 2, 0, 8, &images));
    OK(bivsolve_images_to_bytes(context, images, &bytes, &size));
    OK(bivsolve_topology(context, polys, 2, &graph));
    OK(bivsolve_plot(context, polys, 2, "", &picture));

    call_each_function();

    bivsolve_poly *all[] = {poly, polys[1], tower[0], line, point[0], foreign[0], foreign[1]};
    for (size_t i = 0; i < sizeof all / sizeof *all; i++) bivsolve_poly_free(all[i]);
    bivsolve_context_free(context);
    bivsolve_ring_free(ring);
    bivsolve_solution_free(generic);
    bivsolve_system_free(list);
    bivsolve_solution_free(solution);
    bivsolve_points_free(points);
    bivsolve_factorization_free(factorization);
    bivsolve_splitting_field_free(field);
    bivsolve_cases_free(cases);
    bivsolve_chain_free(chain);
    bivsolve_basis_free(basis);
    bivsolve_images_free(images);
    bivsolve_graph_free(graph);
    bivsolve_picture_free(picture);
    puts("ok");
    return EXIT_SUCCESS;
}

static void call_each_function(void) {
#include "calls.h"
}
