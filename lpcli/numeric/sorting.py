"""Sorting inside a kernel: quicksort, with insertion for short ranges."""

from typing import Any

import cython

if not cython.compiled:
    from lpcli.numeric.arrays import Index, Indices, Reals

SHORT = 16  # up to this length, insertion is quicker


def sort_by_key(key: Reals, item: Indices, count: Index) -> None:
    """Put the first keys in rising order, each with its item."""
    if count > 1:
        key[count - 1], item[count - 1] = key[count - 1], item[count - 1]  # for a build with bounds checks to see
        sort_range(cython.address(key[0]), cython.address(item[0]), 0, count)


def sort_range(key: Any, item: Any, first: Index, end: Index) -> None:
    """Hoare's partition, about the median of three keys. Only the shorter part recurses."""
    while end - first > SHORT:
        a, b, c = key[first], key[(first + end) // 2], key[end - 1]
        pivot: float = max(min(a, b), min(max(a, b), c))
        low, high = first, end - 1
        while low <= high:
            while key[low] < pivot:
                low += 1
            while key[high] > pivot:
                high -= 1
            if low <= high:
                key[low], key[high], item[low], item[high] = key[high], key[low], item[high], item[low]
                low, high = low + 1, high - 1
        if high - first < end - low:
            sort_range(key, item, first, high + 1)
            first = low
        else:
            sort_range(key, item, low, end)
            end = high + 1
    insert_each(key, item, first, end)


def insert_each(key: Any, item: Any, first: Index, end: Index) -> None:
    for k in range(first + 1, end):
        moved_key, moved_item = key[k], item[k]
        place: Index = k
        while place > first and key[place - 1] > moved_key:
            key[place], item[place] = key[place - 1], item[place - 1]
            place -= 1
        key[place], item[place] = moved_key, moved_item
