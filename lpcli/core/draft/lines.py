"""The costs and bounds of a draft's rows, or of its columns."""

from typing import Any

from numpy.typing import NDArray

from lpcli.core.draft.selection import Selection, selected
from lpcli.core.draft.slots import Slots
from lpcli.core.model import Model
from lpcli.core.names import Names
from lpcli.numeric.arrays import Indices, resized


class DraftLines:
    """Of the model's `vectors`, each is copied when it is first written to, and doubles when it is full."""

    def __init__(self, model: Model, names: Names, vectors: tuple[str, ...]) -> None:
        self.slots = Slots(names)
        self._model, self._vectors = model, vectors
        self._copies: dict[str, NDArray[Any]] = {}

    def select(self, given: Selection) -> Indices:
        """The slots of the lines that a user points at."""
        return self.slots.at(selected(self.slots, given))

    def overwrite(self, slots: Indices | slice, **values: Any) -> None:
        size = self.slots.size
        for vector, new in values.items():
            copy = self._copies.get(vector)
            if copy is None:
                copy = self._copies[vector] = resized(getattr(self._model, vector), size)
            elif len(copy) < size:
                copy = self._copies[vector] = resized(copy, 2 * size)
            copy[slots] = new

    def add(self, count: int, names: tuple[str, ...], **values: Any) -> Indices:
        """Takes the values for all the vectors, and returns the new positions."""
        first = self.slots.size
        positions = self.slots.add(count, names)
        self.overwrite(slice(first, first + count), **values)
        return positions

    def delete(self, given: Selection) -> None:
        self.slots.delete(selected(self.slots, given))

    def changes(self) -> dict[str, Any]:
        """The attributes of the model that differ."""
        slots = self.slots
        changes: dict[str, Any] = {vector: copy[: slots.size].copy() for vector, copy in self._copies.items()}
        is_kept = slots.kept()
        if is_kept is not None:
            changes = {vector: changes.get(vector, getattr(self._model, vector))[is_kept] for vector in self._vectors}
        if slots.added or is_kept is not None:
            changes[f"names_of_{slots.kind}s"] = slots.names()
        return changes
