"""Imports in src/ follow the order of the table in docs/architecture.md, and form no circle."""

import graphlib
import re


def production_code(path):
    return re.sub(r"//.*", "", path.read_text().split("#[cfg(test)]\nmod tests {")[0])


def production_files(root):
    return [path for path in root.glob("src/**/*.rs") if not re.search("tests|testing", str(path.relative_to(root)))]


def paths_in(code):
    """Every path that the code imports or spells out, as a list of names, with the braces multiplied out."""
    found = re.findall(r"\b(?:crate|super)(?:::\w+)+", code)
    for statement in re.findall(r"\buse ([^;]+);", code):
        while group := re.search(r"([\w:]*)\{([^{}]*)\}", statement):
            flat = ",".join(group[1] + item.strip() for item in group[2].split(",") if item.strip())
            statement = statement.replace(group[0], flat)
        found += [item.split()[0] for item in statement.split(",")]
    return [[name for name in path.split("::") if name != "self"] for path in found]


def file_of(module):
    candidates = [module.with_suffix(".rs"), *(module / name for name in ["mod.rs", "lib.rs", "main.rs"])]
    return next((path for path in candidates if path.is_file()), None)


def module_of(path):
    return path.parent if path.stem in {"mod", "lib", "main"} else path.with_suffix("")


def defining_file(names, module, crate):
    """Follows a path from a module, and through the imports of the modules on its way."""
    for depth, name in enumerate(names):
        if name in {"crate", "super"}:
            module = crate if name == "crate" else module.parent
        elif file_of(module / name):
            module = module / name
        elif depth == 0:
            return None
        else:
            uses = "".join(re.findall(r"\buse [^;]+;", production_code(file_of(module))))
            source = next((path for path in paths_in(uses) if path[-1] == name and len(path) > 1), None)
            return defining_file(source, module, crate) if source else file_of(module)
    return file_of(module)


def test_a_folder_imports_only_from_those_above_it(root):
    order = re.findall(r"^\| `(\w+)/` \|", (root / "docs/architecture.md").read_text().split("## Rules")[0], re.M)
    assert sorted(order) == sorted(path.name for path in (root / "src").iterdir() if path.is_dir())
    for path in production_files(root):
        folder = path.relative_to(root / "src").parts[0]
        allowed = order[: order.index(folder) + 1] if folder in order else []
        assert not set(re.findall(r"crate::(\w+)", production_code(path))) & set(order) - set(allowed), path


def test_no_files_import_each_other_in_a_circle(root):
    """A file may use what the `mod.rs` above it defines, which belongs to the folder as a whole."""
    imports = {}
    for path in production_files(root):
        crate = root / ("src/bin/bivsolve" if "bin" in path.relative_to(root).parts else "src")
        files = {defining_file(names, module_of(path), crate) for names in paths_in(production_code(path))}
        imports[path] = {own for own in files - {None, path} if module_of(own) not in path.parents}
    assert root / "src/runtime/job.rs" in imports[root / "src/arith/fp.rs"]
    graphlib.TopologicalSorter(imports).prepare()


def test_the_table_of_the_papers_names_functions_that_exist(root):
    cited = re.findall(r"`([\w/]+\.rs)`: ((?:`\w+`(?:, )?)+)", (root / "docs/algorithms.md").read_text())
    assert len(cited) > 40
    for file, names in cited:
        defined = re.findall(r"\bfn (\w+)", production_code(root / "src" / file))
        assert set(re.findall(r"\w+", names)) <= set(defined), file
