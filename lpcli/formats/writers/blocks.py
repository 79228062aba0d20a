"""Going through an array in blocks: as Python objects, all its elements would take many times its memory."""

from collections.abc import Iterator
from itertools import chain
from typing import Any

from numpy.typing import NDArray

BLOCK = 1 << 12  # elements: under a megabyte as text, and enough to hide the cost of NumPy's calls


def blocks(array: NDArray[Any]) -> Iterator[NDArray[Any]]:
    return (array[start : start + BLOCK] for start in range(0, len(array), BLOCK))


def elements(array: NDArray[Any]) -> Iterator[Any]:
    """The elements as plain Python numbers."""
    return chain.from_iterable(block.tolist() for block in blocks(array))
