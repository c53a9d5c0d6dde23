"""The C boundary: every argument of every function spoilt in turn, and awkward hosts."""

import re

import pytest

VALGRIND = ["valgrind", "-q", "--error-exitcode=9", "--leak-check=full", "--fair-sched=yes"]

# Good arguments by name, where that is no variable of arguments.c. A key with a function's name goes first.
GOOD = {
    **dict.fromkeys(["a", "b", "of"], "poly"),
    **dict.fromkeys(["index", "component", "set", "variable", "characteristic", "first", "max_degree"], "0"),
    **dict.fromkeys(["seconds", "seed", "threads", "milliseconds", "context_set_memory_limit bytes"], "0"),
    **dict.fromkeys(["operand_count", "image_count", "term_capacity", "limb_capacity"], "1"),
    **dict.fromkeys(["vertex", "edge", "region", "curve"], "0"),
    **dict.fromkeys(["callback", "data"], "NULL"),
    **{f"{name} count": "1" for name in "factor_over roots_over gcd_over factor_start ring_new_big".split()},
    **{f"{name} count": "1" for name in "squarefree_decomposition_over content resultant_over discriminant".split()},
    **{"resultant_start count": "1", "discriminant_start count": "1", "tower_count": "1"},
    **{"count": "2", "number": "2", "bits": "64", "denominator_limb_capacity": "1", "system": "list"},
    **{"text": '"x"', "variables": '"x"', "order": '"y,x"', "window": '""', "parameters": '""'},
    **dict.fromkeys(["unknowns", "digits", "command", "eliminate", "generators", "signs"], '""'),
    **{"context_set_embedding generators": '"y"'},
    **{"sets": "polys", "operands": "tower", "shape": "(size_t[]){3, 1}", "roots poly": "line"},
    **{"context_set_first count": "0", "ring_new_big characteristic": "(uint64_t[]){7}"},
    **{"values": "polys", "exponent": "2", "assignment": '"a=2"'},
    **{"images_combine images": "&images", "poly_from_terms count": "1"},
    **{f"poly_to_terms {name}": "2" for name in ["term_capacity", "limb_capacity", "denominator_limb_capacity"]},
}
# Wrong arguments beside NULL, and the status that each must give.
WRONG = {
    **dict.fromkeys(["index", "component", "set", "variable"], ["2", "SIZE_MAX"]),
    **dict.fromkeys(["vertex", "edge", "region", "curve"], ["999", "SIZE_MAX"]),
    **dict.fromkeys(["polys", "sets", "values", "point"], ["mixed", "holed"]),
    **dict.fromkeys(["poly_substitute count", "poly_evaluate count"], ["0", "1"]),
    **dict.fromkeys(["tower", "operands"], ["foreign", "holed + 1"]),
    **dict.fromkeys(["b", "of"], ["foreign[0]", "foreign[1]"]),
    **{"generic": ["solution"], "assignment": ['"a"', '"x=1"', '"a=x"', '"a=1,a=2"']},
    **{"digits": ['"6"', '"p"'], "command": ['"dance"'], "eliminate": ['"z"'], "signs": ['"=,>>"']},
    **{"bits": ["0", "UINT32_MAX"], "seconds": ["-1"], "text": ['"\\xff"'], "order": ['"x"', '"x,y,z"']},
}
SHORT = {
    **dict.fromkeys(["term_capacity", "limb_capacity", "denominator_limb_capacity"], ["1"]),
    "poly_to_dense shape": ["(size_t[]){2, 1}", "(size_t[]){3, 0}"],
}
# How to start the task whose result a function takes.
STARTS = {
    "points": "solution_real_start(context, solution, 9",
    "factorization": "factor_start(context, poly, NULL, 0",
    "splitting_field": "split_start(context, poly, 0, 0",
    "cases": "modulo_start(context, 0, polys, 2, tower, 1",
    "poly": "minimal_polynomial_start(context, polys, 2, poly",
    "system": "cofactors_start(context, polys, 2, NULL, 0",
    "chain": 'reorder_start(context, polys, 2, "y,x", 0',
    "graph": "topology_start(context, polys, 2",
    "basis": 'groebner_start(context, polys, 2, 0, ""',
}


def checks(function, parameters):
    """C statements that call a function wrongly in every way, and then rightly."""
    good, wrong, before, after, untouched = [], [], [], [], ["1"]
    for position, (kind, name) in enumerate(parameters):

        def entry(table, default, name=name):
            return table.get(f"{function} {name}", table.get(name, default))

        value = entry(GOOD, name)
        if handle := re.fullmatch(r"struct (\w+) \*\*", kind):
            before.append(f"{handle[1]} *made = NULL;")
            after.append(f"EXPECT(made); {handle[1]}_free(made);")
            value, untouched = "&made", [*untouched, "!made"]
        elif kind.endswith("**") or (array := re.fullmatch(r"(const )?(u?int\d\d_t|size_t|double) \*", kind)):
            if kind.endswith("**") or not array[1]:
                before.append(f"{kind[:-1]} out{position}[8] = {{0}};")
                value, untouched = f"out{position}", [*untouched, f"!out{position}[0]"]
            elif value == name:
                value = f"({array[2]}[]){{1, 1, 1}}"
        elif kind == "int32_t ":
            value = "0"
            wrong += [(position, "BAD", "-1"), (position, "BAD", "99")]
        good.append(value)
        wrong += [(position, "BAD", "NULL")] * ("*" in kind and name != "data")
        # A task finds what is wrong with its values only once it runs.
        wrong += [
            (position, "BAD", argument)
            for argument in entry(WRONG, [])
            if "holed" in argument or not function.endswith("_start")
        ]
        wrong += [(position, "UNFIT", argument) for argument in entry(SHORT, [])]
    if "task" in good:
        start = STARTS.get(function.removeprefix("task_"), "solve_start(context, polys, 2")
        before.append(f"finish(bivsolve_{start}, &task));")
        after.append("bivsolve_task_free(task);")
    after += ["OK(bivsolve_context_clear_cancel(context));"] * (function == "context_cancel")
    after += ['OK(bivsolve_context_set_embedding(context, "", NULL));'] * (function == "context_set_embedding")
    calls = [
        f"{how}(bivsolve_{function}({', '.join([*good[:position], argument, *good[position + 1 :]])}));"
        for position, how, argument in wrong
    ]
    last = [f"EXPECT({' && '.join(untouched)});", f"OK(bivsolve_{function}({', '.join(good)}));"]
    return ["{", *before, *calls, *last, *after, "}"]


@pytest.fixture
def compiled(root, built, run, tmp_path):
    def program(name, *flags):
        options = ["-Wall", "-Wextra", "-Werror", "-pthread", f"-I{root}/include", f"-I{tmp_path}", f"-L{built}"]
        run(["cc", *options, root / "tests/c" / name, "-o", tmp_path / "program", f"-Wl,-rpath,{built}", *flags])
        return tmp_path / "program"

    return program


def test_each_argument_of_each_function_is_checked(root, run, compiled, tmp_path):
    header, lines = (root / "include/bivsolve.h").read_text(), []
    for function, parameters in re.findall(r"^bivsolve_status bivsolve_(\w+)\(([^;]*)\);", header, re.M):
        lines += checks(
            function, [re.fullmatch(r"(.*?)(\w+)", argument.strip()).groups() for argument in parameters.split(",")]
        )
    lines += [f"{free}(NULL);" for free in re.findall(r"^void (\w+)\(", header, re.M)]
    lines.append(
        "EXPECT(*bivsolve_context_error(NULL) && *bivsolve_status_name(-1) && !*bivsolve_poly_text(NULL, poly));"
    )
    assert sum(line.startswith("BAD") for line in lines) > 400
    (tmp_path / "calls.h").write_text("\n".join(lines))
    assert run([*VALGRIND, compiled("arguments.c", "-lbivsolve")]) == "ok\n"


def test_threads_forks_a_foreign_allocator_and_stopped_calls(run, compiled):
    program = compiled("hosts.c", "-lbivsolve", "-lgmp")
    assert run([program, "sharing"]) == run([*VALGRIND, program, "sharing"]) == "ok\n"


@pytest.mark.parametrize("shortage", ["stack", "memory"])
def test_a_host_that_is_short_of_room(run, compiled, shortage):
    assert run([compiled("hosts.c", "-lbivsolve", "-lgmp"), shortage]) == "ok\n"


def test_loading_and_unloading(run, built, compiled):
    command = [compiled("reload.c", "-ldl"), built / "libbivsolve.so"]
    assert run(command) == run([*VALGRIND, *command]) == "ok\n"
