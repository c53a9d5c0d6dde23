"""Installs, and builds the examples outside the checkout as the docs say."""

import shutil

import pytest


@pytest.fixture(scope="module")
def make(root, built, run):
    return lambda *arguments: run(["make", "-s", f"BUILT={built}", *arguments], cwd=root)


@pytest.fixture(scope="module")
def prefix(make, tmp_path_factory, run):
    """The tarball, unpacked somewhere else."""
    folder = tmp_path_factory.mktemp("unpacked")
    run(["tar", "-xf", make("dist-built").split()[-1], "--strip-components=1"], cwd=folder)
    return folder


@pytest.fixture
def examples(root, tmp_path):
    return shutil.copytree(root / "c_examples", tmp_path / "examples")


def test_uninstall_removes_what_install_made(make, tmp_path, run):
    def files():
        return {str(path.relative_to(tmp_path)) for path in tmp_path.rglob("*") if not path.is_dir()}

    places = [f"DESTDIR={tmp_path}", "PREFIX=/opt/a b", "LIBDIR=/opt/a b/lib/multi"]
    make("install-built", *places)
    assert {"opt/a b/bin/bivsolve", "opt/a b/include/bivsolve.hpp", "opt/a b/lib/multi/libbivsolve.so.0"} < files()
    include = run("pkg-config --variable=includedir bivsolve", PKG_CONFIG_PATH=tmp_path / "opt/a b/lib/multi/pkgconfig")
    assert (tmp_path / include.strip().replace("\\", "") / "bivsolve.h").exists()
    make("uninstall", *places)
    assert not files()


def test_both_libraries_show_only_the_api(prefix, run):
    assert "[libbivsolve.so.0]" in run(["readelf", "-d", prefix / "lib/libbivsolve.so"])
    for option, name in (("-D", "libbivsolve.so"), ("-g", "libbivsolve.a")):
        symbols = run(["nm", option, "--defined-only", "-j", prefix / "lib" / name]).split()
        assert "bivsolve_solve" in symbols and all(symbol.startswith("bivsolve") for symbol in symbols)


def test_c_through_pkg_config(prefix, examples, blocks, run):
    output = run(blocks("installing.md", "sh")[1], examples, PREFIX=prefix)
    assert "5 points, 6 with multiplicity" in output and "power 2 of y+x" in output


def test_the_static_library_beside_the_hosts_gmp(prefix, examples, blocks, run):
    assert run(blocks("installing.md", "sh")[2], examples, PREFIX=prefix).startswith("unit 1/3\n")


def test_cpp_through_cmake(prefix, examples, blocks, run, root):
    flags = "-Wall -Wextra -pedantic -Werror -fsanitize=address,undefined"
    output = run(blocks("cpp.md", "sh")[0], examples / "cpp", PREFIX=prefix, CXXFLAGS=flags)
    assert output.endswith(blocks("cpp.md", "text")[0])


def test_the_rest_of_the_cpp_header(prefix, root, tmp_path, run):
    flags = ["-std=c++17", "-Wall", "-Wextra", "-Werror", f"-I{prefix}/include", f"-L{prefix}/lib"]
    run(["c++", *flags, root / "tests/c/header.cpp", "-lbivsolve", "-lgmp", "-o", tmp_path / "header"])
    assert run([tmp_path / "header"], LD_LIBRARY_PATH=prefix / "lib") == "ok\n"
