"""Builds the Python package: cargo makes the shared library, which goes beside the Cython module.

BIVSOLVE_LIBRARY may name a libbivsolve.so that is built already.
"""

import json
import os
import shutil
import subprocess
import sys
import tomllib
from pathlib import Path

from Cython.Build import cythonize
from setuptools import Extension, setup
from setuptools.command.build_ext import build_ext


def build_library() -> Path:
    # GMP's build needs m4. If the system has none, the build requirement cmeel-m4 has put one under sys.path.
    extra = [Path.home() / ".cargo/bin", *(Path(entry) / "cmeel.prefix/bin" for entry in sys.path)]
    path = os.pathsep.join([os.environ.get("PATH", ""), *(str(folder) for folder in extra if folder.is_dir())])
    if missing := [tool for tool in ("cargo", "cc", "make", "m4") if not shutil.which(tool, path=path)]:
        sys.exit(
            f"Building bivsolve needs Rust 1.89 or later, a C compiler, make and m4. Missing: {', '.join(missing)}"
        )
    command = "cargo rustc --lib --crate-type cdylib --release --locked --no-default-features"
    arguments = [*command.split(), "--message-format=json-render-diagnostics"]
    messages = map(json.loads, subprocess.check_output(arguments, env={**os.environ, "PATH": path}).splitlines())
    return Path([message for message in messages if "filenames" in message][-1]["filenames"][0])


class Build(build_ext):  # type: ignore[misc]
    def run(self) -> None:
        package = Path(self.get_ext_fullpath("bivsolve._core")).parent
        shutil.copytree("include", package / "include", dirs_exist_ok=True)
        shutil.copy(os.environ.get("BIVSOLVE_LIBRARY") or build_library(), package / "libbivsolve.so")
        self.library_dirs.insert(0, str(package))
        super().run()


core = Extension(
    "bivsolve._core",
    ["bindings/python/bivsolve/_core.pyx"],
    include_dirs=["include"],
    libraries=["bivsolve"],
    # An RPATH, unlike a RUNPATH, is searched before LD_LIBRARY_PATH, which may hold another version.
    extra_link_args=["-Wl,--disable-new-dtags,-rpath,$ORIGIN"],
    extra_compile_args=["-O1", "-g0"],
)
setup(
    version=tomllib.loads(Path("Cargo.toml").read_text())["package"]["version"],
    ext_modules=cythonize([core], include_path=["bindings/python"], build_dir="build"),
    cmdclass={"build_ext": Build},
)
