"""optlang's container of variables or constraints, with a removal that is cheap and keeps the order of the others."""

from bisect import bisect_left
from collections.abc import Iterable
from itertools import count
from typing import Any

from optlang.container import Container

FEW_REMOVALS = 64  # so many are cut from the list one by one in less time than a pass over it takes


class OrderedContainer(Container):
    """A removed element loses its name at once, but leaves the list only when that is next needed.

    Each element has a rank, which grows along the list and never changes, so no removal renumbers the others.
    """

    def __init__(self, iterable: Iterable[Any] = ()) -> None:
        self._next_ranks = count()
        super().__init__(iterable)

    @property
    def _object_list(self) -> list[Any]:
        if self._removed:
            self._cut_removed()
        return self._elements

    @_object_list.setter
    def _object_list(self, elements: list[Any]) -> None:
        self._elements = elements
        self._ranks = {id(element): next(self._next_ranks) for element in elements}
        self._removed: list[Any] = []

    def append(self, value: Any) -> None:
        super().append(value)
        self._ranks[id(value)] = next(self._next_ranks)

    def extend(self, values: Iterable[Any]) -> None:
        for value in values:
            self.append(value)

    def __getitem__(self, key: Any) -> Any:
        return self._dict[key] if isinstance(key, str) else super().__getitem__(key)

    def __setitem__(self, key: Any, value: Any) -> None:
        self._reindex()  # optlang's own positions, which only this needs
        super().__setitem__(key, value)
        self._object_list = self._elements

    def __delitem__(self, key: Any) -> None:
        element = self[key]
        del self._dict[element.name]
        self._indices.pop(element.name, None)
        self._removed.append(element)

    def _cut_removed(self) -> None:
        removed, self._removed = self._removed, []
        if len(removed) > FEW_REMOVALS:
            gone = set(map(id, removed))
            self._object_list = [element for element in self._elements if id(element) not in gone]
            return
        for element in removed:
            del self._elements[bisect_left(self._elements, self._rank(element), key=self._rank)]
            del self._ranks[id(element)]

    def _rank(self, element: Any) -> int:
        return self._ranks[id(element)]
