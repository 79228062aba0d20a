"""The costs and bounds of a draft's rows, or of its columns."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from lpcli.core.draft.selection import Selection, selected
from lpcli.core.draft.slots import Slots
from lpcli.core.model import Model
from lpcli.core.names import Names
from lpcli.numeric.arrays import Indices


class DraftLines:
    """Of the model's `vectors`, each is copied when it is first written to, and doubles when it is full."""

    def __init__(self, model: Model, names: Names, vectors: tuple[str, ...]) -> None:
        self.slots = Slots(names)
        self._model, self._vectors = model, vectors
        self._copies: dict[str, NDArray[Any]] = {}

    def select(self, given: Selection) -> Indices:
        """The slots of the lines that a user points at."""
        return self.slots.at(selected(self.slots, given))

    def vector(self, name: str) -> NDArray[Any]:
        """The draft's own copy, by slot, to be written to."""
        copy = self._copies.get(name)
        if copy is None:
            copy = self._copies[name] = getattr(self._model, name).copy()
        return copy

    def add(self, count: int, names: tuple[str, ...], values: dict[str, Any]) -> Indices:
        """Takes the values for all the vectors, and returns the new positions."""
        first, end = self.slots.size, self.slots.size + count
        for name, new in values.items():
            copy = self._copies.get(name)
            if copy is None or len(copy) < end:
                old = getattr(self._model, name) if copy is None else copy
                copy = np.empty(end if copy is None else 2 * end, old.dtype)
                copy[:first] = old[:first]
                self._copies[name] = copy
            copy[first:end] = new
        return self.slots.add(count, names)

    def take_back(self, size: int) -> None:
        """Undo an addition that began at this size, however far it got."""
        self.slots.take_back(size)
        self._copies = {name: copy[:size] for name, copy in self._copies.items()}

    def delete(self, given: Selection) -> None:
        self.slots.delete(selected(self.slots, given))

    def changes(self) -> dict[str, Any]:
        """The attributes of the model that differ. They may be the draft's own vectors."""
        slots = self.slots
        if not slots.is_renumbered:
            return self._copies
        is_kept = slots.kept()
        changes: dict[str, Any] = {f"names_of_{slots.kind}s": slots.names()}
        for name in self._vectors:
            vector = self._copies[name] if name in self._copies else getattr(self._model, name)
            if len(vector) > slots.size:
                vector = vector[: slots.size].copy()
            changes[name] = vector if is_kept is None else vector[is_kept]
        return changes
