"""What callers rely on, against the record in tests/stored/interface, to which `make header` only adds."""

import ast
import dataclasses
import inspect
import json
import os
import re

import pytest

import bivsolve

# Between them, these show every key.
RUNS = [
    ["solve", "x^2*(x-1), y", "--rur", "--triangular", "--real", "--complex", "--rational", "--sigma"],
    ["solve", "x*y, x*(x-1)"],
    ["solve", "a*x-1, y", "--params", "a", "--rur", "--triangular"],
    ["solve", "a*x-1", "--params", "a", "--conditions", "--certify"],
    ["solve", "x*y-sqrt(2), x>0"],
    *([command, "x-sqrt(2)"] for command in ["factor", "roots", "discriminant", "groebner"]),
    *([command, "x-sqrt(2), x"] for command in ["gcd", "resultant"]),
    ["solve", "x*y, x*z", "--components", "--vanishes", "x"],
    ["factor", "2*x"],
    ["split", "x^2-2", "--primitive"],
    ["roots", "x"],
    ["gcd", "x, x"],
    ["gcd", "x, x", "--cofactors"],
    ["resultant", "x, x-1"],
    ["discriminant", "x^2-2"],
    ["minpoly", "x-1", "--of", "x"],
    ["reorder", "y-x^2", "--order", "y,x"],
    ["modulo", "x, x^2-2", "quasi-inverse"],
    ["plot", "x, y"],
    ["topology", "x, y"],
    ["groebner", "a*x-1, y", "--params", "a", "--reduce", "x"],
]


def squeezed(text):
    return " ".join(text.split()).replace("( ", "(").replace(", )", ")")


def c_interface(root, built, run):
    """Constants with their values, and functions with the types of their arguments."""
    header = re.sub(r"/\*.*?\*/", "", (root / "include/bivsolve.h").read_text(), flags=re.S)
    exported = set(run(["nm", "-D", "--defined-only", built / "libbivsolve.so"]).split())
    yield from re.findall(r"^#define (BIVSOLVE_\w+ \S+)$", header, re.M)
    yield from map(squeezed, re.findall(r"^typedef [^;]*", header, re.M))
    for result, name, parameters in re.findall(r"^(\w[\w *]*?)\b(bivsolve_\w+)\(([^;]*)\);", header, re.M):
        if name in exported:
            types = (re.sub(r"(?<=[ *])[a-z_]+$", "", item.strip()).strip() for item in parameters.split(","))
            yield f"{name}({', '.join(types)}) -> {result.strip()}"


def json_interface(root, built, run):
    def paths(path, value):
        yield f"{path} {type(value).__name__}"
        for key, item in value.items() if isinstance(value, dict) else ():
            yield from paths(f"{path}.{key}", item)
        for item in value if isinstance(value, list) else ():
            yield from paths(f"{path}[]", item)

    for command, text, *flags in RUNS:
        yield from paths(command, json.loads(run([built / "bivsolve", command, *flags, "-e", text, "--json"])))


def flags_interface(root, built, run):
    for command in re.findall(r"^  (?!help|bivsolve)([a-z]+)", run([built / "bivsolve", "-h"]), re.M):
        for entry in re.split(r"\n(?= +(?:-|<|\[FILE))", run([built / "bivsolve", command, "-h"]))[1:]:
            names = re.match(r" *((?:-\w, )?\S+)", entry)[1].split(", ")
            values = re.search(r"possible\s+values: ([^\]]*)", entry)
            yield from (f"{command} {name}" for name in names)
            yield from (f"{command} {names[-1]} {value.strip()}" for value in (values[1].split(",") if values else []))


def python_interface(root, built, run):
    def members(name, value):
        yield name
        if inspect.isfunction(value):
            for position, item in enumerate(inspect.signature(value).parameters.values()):
                yield f"{name}({item.replace(annotation=item.empty)})" + f" at {position}" * (
                    item.kind == item.POSITIONAL_OR_KEYWORD
                )
        elif inspect.isclass(value):
            fields = [field.name for field in dataclasses.fields(value)] if dataclasses.is_dataclass(value) else []
            for item in (item for item in [*vars(value), *fields] if not item.startswith("_")):
                yield from members(f"{name}.{item}", vars(value).get(item))

    for name in bivsolve.__all__:
        yield from members(name, getattr(bivsolve, name))


def rust_interface(root, built, run):
    """The exported items with their public methods, fields and variants. It relies on rustfmt's layout."""
    exported = set(
        re.findall(r"\w+", " ".join(re.findall(r"^pub use ([^;]*);", (root / "src/lib.rs").read_text(), re.M)))
    )
    for path in (path for path in root.glob("src/**/*.rs") if not {"bin", "ffi"} & set(path.relative_to(root).parts)):
        source = path.read_text()
        for signature, name in re.findall(r"^(pub fn (\w+)[^{]*)\{", source, re.M):
            if name in exported and "context: &Context" in signature and "&Job" not in signature:
                yield squeezed(signature)
        source = re.sub(r"^ *#\[doc\(hidden\)\]\n( *#\[.*\n)*.*\n", "", source, flags=re.M)
        source = re.sub(r"^ *(//|#\[).*\n", "", source, flags=re.M)
        for kind, name, body in re.findall(r"^(impl|pub struct|pub enum) (\w+) \{\n(.*?)^\}", source, re.M | re.S):
            pattern = (
                r"^    (\w+(?: \{[^}]*\}|\([^)]*\))?)," if kind == "pub enum" else r"^    (pub fn [^{]*|pub \w+: .*)"
            )
            yield from (f"{name}: {squeezed(item)}" for item in re.findall(pattern, body, re.M) if name in exported)


def cpp_interface(root, built, run):
    """The public declarations, without their bodies. It relies on the header's indentation."""
    source = (root / "include/bivsolve.hpp").read_text()
    source = re.sub(
        r" *//.*", "", re.sub(r"^namespace detail \{.*?^\} // namespace detail", "", source, flags=re.M | re.S)
    )
    yield from map(squeezed, re.findall(r"^inline ([^{]*)\{", source, re.M))
    for name, body in re.findall(r"^(?:class|struct) (\w+)[^{;]*\{\n(.*?)^\};", source, re.M | re.S):
        public = body.split("\nprivate:")[0]
        for item in re.findall(r"^    (?![ }])(.*?)(?:\s+: |\s*\{|;)", public, re.M | re.S):
            yield f"{name}: {squeezed(item)}"


def sage_interface(root, built, run):
    """The exported functions with their parameters, from the source, since Sage need not be installed."""
    modules = [ast.parse(path.read_text()) for path in (root / "bindings/python/bivsolve/sage").glob("*.py")]
    statements = [statement for module in modules for statement in module.body]
    exported = next(ast.literal_eval(item.value) for item in statements if ast.unparse(item).startswith("__all__"))
    for function in (item for item in statements if isinstance(item, ast.FunctionDef) and item.name in exported):
        parameters = function.args
        defaults = (
            [None] * (len(parameters.args) - len(parameters.defaults)) + parameters.defaults + parameters.kw_defaults
        )
        for position, (item, default) in enumerate(zip(parameters.args + parameters.kwonlyargs, defaults, strict=True)):
            value = "" if default is None else f"={ast.unparse(default)}"
            yield f"{function.name}({item.arg}{value})" + f" at {position}" * (position < len(parameters.args))
        yield from [f"{function.name}(**{parameters.kwarg.arg})"] if parameters.kwarg else []


def maple_interface(root, built, run):
    """The exported procedures with their parameters, and the options with their defaults."""
    source = (root / "bindings/maple/Bivsolve.mpl").read_text()
    for name in re.findall(r"\w+", re.search(r"^ *export ([^;]*);", source, re.M)[1]):
        yield name + re.search(rf"^    {name} := proc(\(.*\))$", source, re.M)[1]
    yield from (f"option {key} = {default}" for key, default in re.findall(r'Setting\(s, "(\w+)", ([^)]*)\)', source))


@pytest.mark.parametrize("part", ["c", "cpp", "json", "flags", "python", "sage", "maple", "rust"])
def test_the_interface_is_as_recorded(root, built, run, part):
    path, present = root / f"tests/stored/interface/{part}.txt", set(globals()[f"{part}_interface"](root, built, run))
    recorded = set(path.read_text().splitlines())
    assert not recorded - present, "a released program may need these"
    if "BIVSOLVE_WRITE_HEADER" in os.environ:
        path.write_text("".join(f"{line}\n" for line in sorted(present)))
    else:
        assert not present - recorded, "run `make header` to record these"
