import os
import re
import signal
import subprocess
from pathlib import Path

import pytest

ROOT = Path(__file__).parent.parent


@pytest.fixture(scope="session")
def root():
    return ROOT


@pytest.fixture(scope="session")
def built():
    return Path(os.environ.get("BIVSOLVE_BUILT", ROOT / "target/debug"))


@pytest.fixture(scope="session")
def run():
    """The output of a command, or of a shell script, that must succeed."""

    def output(command, cwd=None, **environment):
        command = ["sh", "-ec", command] if isinstance(command, str) else list(map(str, command))
        environment = {**os.environ, **{key: str(value) for key, value in environment.items()}}
        done = subprocess.run(command, cwd=cwd, env=environment, capture_output=True, text=True, timeout=1800)
        assert done.returncode == 0, done.stdout + done.stderr
        return done.stdout

    return output


@pytest.fixture(scope="session")
def blocks():
    """The code blocks of one language in a page of the docs."""

    def find(page, language):
        found = re.findall(rf"```{language}\n(.*?)```", (ROOT / "docs" / page).read_text(), re.S)
        assert found
        return found

    return find


@pytest.fixture
def check_page(blocks, tmp_path, monkeypatch):
    """Runs a page's Python sessions as one doctest."""
    import doctest

    def check(page):
        monkeypatch.chdir(tmp_path)
        test = doctest.DocTestParser().get_doctest("\n".join(blocks(page, "pycon")), {}, page, page, 0)
        result = doctest.DocTestRunner(optionflags=doctest.ELLIPSIS | doctest.NORMALIZE_WHITESPACE).run(test)
        assert result.attempted and not result.failed

    return check


@pytest.fixture(scope="session")
def slow_system():
    """Two curves that take many minutes."""
    return ["x^150 + y^150 + 3^999*x*y + 1", "x^149*y + y^148 + 5^999*x + 2"]


@pytest.fixture(scope="session", autouse=True)
def ctrl_c_raises():
    """A run in the background starts with SIGINT ignored, and the tests of Ctrl-C would then never end."""
    if signal.getsignal(signal.SIGINT) == signal.SIG_IGN:
        signal.signal(signal.SIGINT, signal.default_int_handler)
