"""The positions and names of a draft's rows, or of its columns."""

import itertools
from array import array
from bisect import bisect_left
from collections.abc import Iterable

import numpy as np
from numpy.typing import NDArray

from lpcli.core.errors import ModelError
from lpcli.core.names import Names
from lpcli.numeric.arrays import Indices, identity


class Slots:
    """Each line keeps one slot: its position in the model, or for a new line the next number. So a deletion moves
    nothing but the list of the slots that are left. `size` counts the slots.
    """

    def __init__(self, names: Names) -> None:
        self.kind, self.size = names.kind, names.count
        self._earlier = names
        self._new_names: list[str] = []  # the last new lines may have none yet
        self._slot_of_new: dict[str, int] = {}
        self._left: array[int] | None = None  # unless all are

    @property
    def count(self) -> int:
        """The number of lines that are left."""
        return self.size if self._left is None else len(self._left)

    @property
    def added(self) -> int:
        return self.size - self._earlier.count

    @property
    def is_renumbered(self) -> bool:
        """Whether any line has come or gone."""
        return self._left is not None or self.size > self._earlier.count

    def at(self, positions: Indices) -> Indices:
        return positions if self._left is None else np.frombuffer(self._left, np.int32)[positions]

    def position_of(self, name: str) -> int | None:
        self._spell_out()
        return self._find(name)

    def checked_names(self, count: int, given: Iterable[object] | None) -> tuple[str, ...]:
        """The names for so many new lines, if they are given and free."""
        if given is None:
            return ()
        names = Names.checked(self.kind, count, [given] if isinstance(given, str) else given).all
        for name in names:
            if self.position_of(name) is not None:
                raise ModelError(f"the {self.kind} name {name!r} is used twice")
        return names

    def add(self, count: int, names: tuple[str, ...]) -> Indices:
        """Returns the new positions."""
        if names:
            self._name_next(names)
        if self._left is not None:
            self._left.extend(range(self.size, self.size + count))
        self.size += count
        end = self.count
        return np.arange(end - count, end, dtype=np.int32)

    def take_back(self, size: int) -> None:
        """Undo an addition that began at this size, however far it got."""
        self.size = size
        del self._new_names[self.added :]
        self._slot_of_new = dict(zip(self._new_names, itertools.count(self._earlier.count)))
        if self._left is not None:
            del self._left[bisect_left(self._left, size) :]

    def delete(self, positions: Indices) -> None:
        self._spell_out()
        if self._left is None:
            self._left = array("i", identity(self.size).tobytes())
        if len(positions) == 1:
            del self._left[positions[0]]
        else:
            self._left = array("i", np.delete(np.frombuffer(self._left, np.int32), positions).tobytes())

    def kept(self) -> NDArray[np.bool_] | None:
        """The mask of the slots that are left, or None if all are."""
        if self._left is None:
            return None
        is_kept = np.zeros(self.size, bool)
        is_kept[np.frombuffer(self._left, np.int32)] = True
        return is_kept

    def names(self) -> Names:
        if (is_kept := self.kept()) is not None:
            self._spell_out()
        names = self._earlier.extended(self.added, tuple(self._new_names))
        return names if is_kept is None else names.kept(is_kept)

    def _find(self, name: str) -> int | None:
        slot = self._slot_of_new.get(name, self._earlier.positions.get(name))
        if slot is None or self._left is None:
            return slot
        position = bisect_left(self._left, slot)
        return position if position < len(self._left) and self._left[position] == slot else None

    def _spell_out(self) -> None:
        """Give the new lines that have no name the one that `Names` would."""
        if unnamed := self.added - len(self._new_names):
            free = (name for name in self._earlier.numbered(self.count - unnamed) if self._find(name) is None)
            self._name_next(tuple(itertools.islice(free, unnamed)))

    def _name_next(self, names: tuple[str, ...]) -> None:
        self._slot_of_new.update(zip(names, itertools.count(self._earlier.count + len(self._new_names))))
        self._new_names += names
