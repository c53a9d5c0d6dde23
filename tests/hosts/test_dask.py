"""A real Dask cluster on loopback."""

import os
import signal
from concurrent.futures import Executor

from distributed import Client, LocalCluster

import bivsolve


def die_once(marker, function, *arguments):
    """The first worker to have computed an image here is killed before it can send it."""
    result = function(*arguments)
    try:
        marker.touch(exist_ok=False)
    except FileExistsError:
        return result
    os.kill(os.getpid(), signal.SIGKILL)


class Deadly(Executor):
    """Dooms the worker that gets the fourth task."""

    def __init__(self, executor, marker):
        self.executor, self.marker, self.tasks = executor, marker, 0

    def submit(self, *call):
        self.tasks += 1
        return self.executor.submit(die_once, self.marker, *call) if self.tasks == 4 else self.executor.submit(*call)


def test_a_worker_is_killed_midway(tmp_path):
    system, marker = ["(y^6 - 5^50 x^7 + x y)^2", "x^8 + y^8 - 4x - 3^100"], tmp_path / "killed"
    settings = {"host": "127.0.0.1", "dashboard_address": "127.0.0.1:0", "local_directory": tmp_path}
    with LocalCluster(n_workers=2, threads_per_worker=1, **settings) as cluster, Client(cluster) as client:
        executor = Deadly(client.get_executor(), marker)
        found = bivsolve.solve(system, triangular=True, executor=executor, timeout=300)
    assert marker.exists() and executor.tasks > 8 and found == bivsolve.solve(system, triangular=True)


def test_the_page(check_page):
    check_page("clusters.md")
