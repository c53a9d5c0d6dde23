"""Each kind of package, built from the last commit and used outside the checkout."""

import sys

import pytest

SCRIPT = "import bivsolve as b; print(b.solve('y^2 = x^3, y = x').with_multiplicity, b.factor('x^2 - y^2'))"


@pytest.fixture
def clone(root, tmp_path, run):
    run(["git", "clone", "-q", root, tmp_path / "clone"])
    return tmp_path / "clone"


def check_install(source, tmp_path, run):
    run([sys.executable, "-m", "venv", tmp_path / "venv"])
    run([tmp_path / "venv/bin/pip", "install", source])
    assert run([tmp_path / "venv/bin/python", "-c", SCRIPT], tmp_path) == "3 -1 * (y-x) * (y+x)\n"


def test_the_wheel_that_the_sdist_builds(clone, tmp_path, run):
    run([sys.executable, "-m", "build"], clone)
    check_install(next(clone.glob("dist/*.whl")), tmp_path, run)


def test_the_git_url(clone, tmp_path, run):
    check_install(f"git+{clone.as_uri()}", tmp_path, run)


def test_cargo(clone, tmp_path, run):
    run(["cargo", "package", "--locked"], clone)
    run(["cargo", "install", "--git", clone.as_uri(), "--root", tmp_path, "bivsolve"], tmp_path)
    assert "(y+x)" in run([tmp_path / "bin/bivsolve", "factor", "-e", "(x + y)^2"])
