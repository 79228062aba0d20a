"""Where a token ends if its first characters do not tell: a row's label, and a name as Gurobi writes it."""

from __future__ import annotations

import cython
import numpy as np

if not cython.compiled:
    from lpcli.core.arrays import Flag, Index, Offset
    from lpcli.formats.numbers import parse_number

MATTERS_TO_LABEL = np.array([byte <= ord(" ") or byte in b":<>=[]\\" for byte in range(256)], np.int8)


def label_colon(text: bytes, start: Offset) -> Offset:
    """Where the colon is, if a label begins here; otherwise 0.

    Text with both a space and a relation is a row, which the next row's label may follow on the same line. A line that
    begins as a comment does in another language has no label of several words, or `# old: x <= 1` would be a row.
    """
    if text[start] in b"+-*:":
        return 0
    has_space: Flag = False
    has_relation: Flag = False
    depth: Offset = 0
    p: Offset = start
    while not (has_space and has_relation):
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
            has_relation = True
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


def gurobi_name_end(text: bytes, start: Offset) -> Offset:
    """Where the word that begins here ends; or 0 if it holds only operators and a number, and so is no name."""
    first: Offset = start
    while text[first] in b"+-<>=":
        first += 1
    end: Offset = first
    while text[end] > ord(" "):
        end += 1
    if end == first or (end == start + 1 and text[start] in b"[]*^:"):
        return 0
    if first > start or ord(".") <= text[first] <= ord("9"):
        value = parse_number(text, first, end)
        if value == value and b"d" not in text[first:end].lower():  # `1d5` is a number only in MPS
            return 0
    return end
