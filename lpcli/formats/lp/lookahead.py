"""Where a token ends if its first characters do not tell: a row's label, and a name as Gurobi and COPT write it."""

from __future__ import annotations

import cython
import numpy as np

if not cython.compiled:
    from lpcli.formats.numbers import parse_number
    from lpcli.numeric.arrays import Flag, Index, Offset

LONGEST_OPERATORS = len("<=-")  # more in a row begin a name; else each of them would look at all the rest
MATTERS_TO_LABEL = np.array([byte <= ord(" ") or byte in b":<>=[]\\" for byte in range(256)], np.int8)


def label_colon(text: bytes, start: Offset) -> Offset:
    """Where the colon is, if a label begins here; otherwise 0.

    Text with a space and either a relation or a leading sign is part of a row, which the next row's label may follow.
    A label of several words does not begin like another language's comment, or `# old: x <= 1` would be a row.
    """
    if text[start] in b"*:":
        return 0
    has_space: Flag = False
    has_operator: Flag = text[start] in b"+-"
    depth: Offset = 0
    p: Offset = start
    while not (has_space and has_operator):
        while not MATTERS_TO_LABEL[text[p]]:
            p += 1
        character: Index = text[p]
        if character == ord(":") and depth <= 0:
            return 0 if text[start] in b"#%!/;" and not is_one_word(text, start, p) else p
        if character in (ord(" "), ord("\t")):
            has_space = True
        elif character < ord(" ") or character == ord("\\"):
            return 0
        elif depth <= 0 and character in (ord("<"), ord("="), ord(">")):
            has_operator = True
        depth += (character == ord("[")) - (character == ord("]"))
        p += 1
    return 0


def is_one_word(text: bytes, start: Offset, end: Offset) -> Flag:
    """White space may follow the word."""
    p: Offset = start
    while p < end and text[p] > ord(" "):
        p += 1
    while p < end and text[p] <= ord(" "):
        p += 1
    return p == end


def spaced_name_end(text: bytes, start: Offset) -> Offset:
    """Where the word that begins here ends; or 0 if it holds only operators and a number, and so is no name."""
    first: Offset = start
    while text[first] in b"+-<>=" and first - start < LONGEST_OPERATORS:
        first += 1
    end: Offset = first
    while text[end] > ord(" "):
        end += 1
    if end == first or (end == start + 1 and text[start] in b"[]*^:"):
        return 0
    may_be_number: Flag = first > start or ord(".") <= text[first] <= ord("9")
    return 0 if may_be_number and _is_number(text, first, end) else end


def _is_number(text: bytes, start: Offset, end: Offset) -> Flag:
    """Digits with at most one point need no closer look. `1.2.3` is no number, and `1d5` is one only in MPS."""
    p: Offset = start
    points: Offset = 0
    while ord("0") <= text[p] <= ord("9") or text[p] == ord("."):
        points += text[p] == ord(".")
        p += 1
    if p == end:
        return points <= 1
    value = parse_number(text, start, end)
    return value == value and text[p] not in b"dD"
