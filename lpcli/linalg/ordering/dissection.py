"""Nested dissection, by METIS (Karypis and Kumar 1998).

METIS holds the GIL and cannot be stopped, so a large graph goes to a process that can be killed: this file, run
as a script, which reads the graph from standard input and writes the order to standard output.
"""

import sys
from importlib.util import find_spec
from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import NDArray

if TYPE_CHECKING:
    from lpcli.linalg.ordering.graph import Graph
    from lpcli.system.deadline import Deadline

NODE_COST = 25  # METIS spends about as long on a node as on this many edge ends
LARGEST_IN_PROCESS = 2_500_000  # in edge ends: about half a second, and Ctrl-C must act within one
LOADING_BYTES, COST_BYTES = 20e6, 100  # generous, since METIS ends the process if it runs out of memory


def has_metis() -> bool:
    """PyMetis has no wheels for Windows or for Linux on ARM, so there it is optional."""
    return find_spec("pymetis") is not None


def dissection_cost(graph: "Graph") -> int:
    """A measure of the time that METIS will take."""
    return len(graph.indices) + NODE_COST * graph.size


def nested_dissection(graph: "Graph", deadline: "Deadline", hub_degree: int = 0) -> NDArray[np.int32] | None:
    """The nodes in the order in which to eliminate them, or None if METIS could not be run.

    With a `hub_degree`, the nodes with over so many times the mean degree are kept out of the dissection, and go last.
    """
    if dissection_cost(graph) <= LARGEST_IN_PROCESS:
        from lpcli.system.memory import within_limits  # not at the top, as the script runs without the package

        has_room = within_limits() > LOADING_BYTES + COST_BYTES * dissection_cost(graph)
        return _metis(graph.indptr, graph.indices, hub_degree) if has_room else None
    import subprocess

    message = np.concatenate(([graph.size, hub_degree], graph.indptr, graph.indices), dtype=np.int32).tobytes()
    pipe = subprocess.PIPE
    try:
        child = subprocess.Popen([sys.executable, "-P", __file__], stdin=pipe, stdout=pipe, stderr=subprocess.DEVNULL)
    except OSError:
        return None
    try:
        reply, _ = deadline.wait_for(lambda: child.communicate(message))
    finally:
        child.kill()
        child.wait()
    return np.frombuffer(reply, np.int32).copy() if child.returncode == 0 else None


def _metis(start: NDArray[np.int32], neighbours: NDArray[np.int32], hub_degree: int) -> NDArray[np.int32]:
    import pymetis

    whole = pymetis.zero_copy_dtype()
    adjacency = pymetis.CSRAdjacency(start.astype(whole), neighbours.astype(whole))
    order, _ = pymetis.nested_dissection(adjacency, options=pymetis.Options(pfactor=10 * hub_degree))
    return np.array(order, np.int32)


if __name__ == "__main__":
    numbers = np.frombuffer(sys.stdin.buffer.read(), np.int32)
    split = numbers[0] + 3
    sys.stdout.buffer.write(_metis(numbers[2:split], numbers[split:], int(numbers[1])).tobytes())
