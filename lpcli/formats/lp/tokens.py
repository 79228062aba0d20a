"""A cursor over the tokens of an LP file. It draws chunks as it needs them, and copies no token."""

from __future__ import annotations

import math
import re
from collections.abc import Callable, Iterator

import cython
import numpy as np

from lpcli.core.errors import ReadError
from lpcli.formats.lp.dialect import Dialect
from lpcli.formats.source import Source
from lpcli.formats.text import QUOTED_CHARACTERS, is_utf8, quote

if not cython.compiled:
    from lpcli.formats.lp.lookahead import is_one_word, label_colon, spaced_name_end
    from lpcli.formats.numbers import parse_number
    from lpcli.numeric.arrays import Flag, Index, Offset

NAME, LABEL, NUMBER, SIGN, TIMES, RELATION, HEADER, END = range(8)
AT_MOST, EQUAL, AT_LEAST = range(3)  # AT_LEAST - relation is the relation read from right to left

ENDS_NAME = np.array([byte <= ord(" ") or byte in b"+-<>=:\\*^[]" for byte in range(256)], np.int8)
TOKENS_PER_CHECK = 1 << 20  # so that the deadline holds within one long line too
KEPT_COMMENTS = 8  # writers state the model's name, and GLPK the objective's constant, in the first few
LONGEST_WORD = len("minimisation")  # no keyword begins with a longer word
INFINITY = math.inf

HYPHENATED_KEYWORD = re.compile(rb"semi-", re.IGNORECASE)
PRODUCTS = "products are not supported: write a coefficient before its variable, as in '2 x'"
STRAY_CHARACTERS = {
    **dict.fromkeys((b"[", b"]", b"^"), "quadratic terms are not supported"),
    b"*": PRODUCTS,
    b":": "a colon must follow a row's name",
}


def _is_digit(character: Index) -> Flag:
    return ord("0") <= character <= ord("9")


def _is_blank(character: Index) -> Flag:
    return character == ord(" ") or (ord("\t") <= character <= ord("\r") and character != ord("\n"))


class Tokens:
    """The current token is `text[start:end]`, in line `number`, which begins at `begin`. It `leads` if it is first.

    A NUMBER has no sign. It has a `value`, as has a SIGN (±1); a RELATION has a `relation`. TIMES is a `*` after a
    number. A LABEL is a name that a colon follows or, where a row may begin, any text before a colon. `header_end`
    tests a word that leads its line: it gives the end of the section header, or 0. The word is `before_colon` if it
    might also begin a label.
    """

    def __init__(
        self, source: Source, chunks: Iterator[bytes], dialect: Dialect, header_end: Callable[[Tokens], int]
    ) -> None:
        self.source, self.decimals = source, source.decimals
        self.chunks = chunks
        self.is_spaced: Flag = dialect.is_spaced
        self.names_hold_colons: Flag = dialect.names_hold_colons
        self.header_end = header_end
        self.comments: list[bytes] = []
        self.text = b""
        self.kind: Index = END
        self.previous: Index = END
        self.relation: Index = EQUAL
        self.value = 0.0
        self.leads: Flag = True
        self.number: Offset = 1
        self.previous_number: Offset = 1
        self.begin: Offset = 0
        self.start: Offset = 0
        self.end: Offset = 0
        self.count: Offset = 0
        self.before_colon: Flag = False
        self.hyphenated = b""  # the first text such as `plant-1`
        self.hyphenated_line: Offset = 0
        self.has_unspaced_operator: Flag = False  # other than such a hyphen

    def advance(self) -> Index:
        """Move to the next token, and return its kind."""
        self.count += 1
        if self.count % TOKENS_PER_CHECK == 0:
            self.source.deadline.check()
        self.previous, self.previous_number = self.kind, self.number
        self.kind = self._scan() if self._find_start() else END
        return self.kind

    def _find_start(self) -> Flag:
        """Pass white space and comments. At the end of the file, `number` stays that of the last token."""
        p: Offset = self.end + (self.kind == LABEL)
        number: Offset = self.number
        self.leads = self.count == 1
        while True:
            if p == len(self.text):
                self.text = next(self.chunks, b"")
                self.begin = self.start = self.end = p = 0
                if not self.text:
                    self.leads = True
                    return False
            if self.text[p] == ord("\n"):
                p += 1
                number += 1
                self.begin, self.leads = p, True
            elif _is_blank(self.text[p]):
                p += 1
            elif self.text[p] == ord("\\"):
                p = self._skip_comment(p)
            else:
                self.start, self.number = p, number
                return True

    def _skip_comment(self, start: Offset) -> Offset:
        end: Offset = start
        while self.text[end] != ord("\n"):
            end += 1
        if len(self.comments) < KEPT_COMMENTS:
            self.comments.append(self.text[start:end])
        return end

    def _scan(self) -> Index:
        if self.previous == HEADER or (self.leads and self.previous not in (SIGN, TIMES, RELATION, LABEL)):
            return self._scan_line_start()
        return self._scan_plainly()

    def _scan_line_start(self) -> Index:
        """A label, unless a section's header is the first of its words."""
        colon = label_colon(self.text, self.start)
        if not colon or (self.names_hold_colons and self.text[colon + 1] > ord(" ")):
            return self._scan_plainly()
        if self.leads and not is_one_word(self.text, self.start, colon):
            self.end = self.start
            while not ENDS_NAME[self.text[self.end]]:
                self.end += 1
            self.before_colon = True
            header_end: Offset = self.header_end(self)
            self.before_colon = False
            if header_end:
                self.end = header_end
                return HEADER
        self.end = colon
        return LABEL

    def _scan_plainly(self) -> Index:
        if self.is_spaced:
            end = spaced_name_end(self.text, self.start)
            if end and not (self.start == self.begin and HYPHENATED_KEYWORD.match(self.text, self.start)):
                return self._scan_spaced_name(end)
        first: Index = self.text[self.start]
        self.end = self.start + 1
        if first in (ord("+"), ord("-")):
            if first == ord("-") and self.text[self.end] == ord(">"):
                raise self.fault("indicator constraints are not supported")
            self.value = 1.0 if first == ord("+") else -1.0
            if self._touches_operand():
                self._note_unspaced_operator()
            return SIGN
        if first in (ord("<"), ord("="), ord(">")):
            self.has_unspaced_operator |= self._touches_operand()
            return self._scan_relation()
        if _is_digit(first) or (first == ord(".") and _is_digit(self.text[self.end])):
            return self._scan_number()
        if ENDS_NAME[first]:
            if first == ord("*") and self.previous == NUMBER:
                return TIMES
            raise self.fault(STRAY_CHARACTERS.get(self.word(), f"{self.quoted()} is a control character"))
        return self._scan_word()

    def _scan_spaced_name(self, end: Offset) -> Index:
        self.end = end - (self.text[end - 1] == ord(":"))
        return self._word_kind()

    def _touches_operand(self) -> Flag:
        return not self.leads and self.text[self.start - 1] > ord(" ") and self.previous in (NAME, NUMBER)

    def _is_hyphen(self) -> Flag:
        return self.text[self.start] == ord("-") and self._touches_operand() and self.text[self.start + 1] > ord(" ")

    def _note_unspaced_operator(self) -> Index:
        if not self._is_hyphen():
            self.has_unspaced_operator = True
        elif self.previous == NAME and not self.hyphenated_line:
            first: Offset = self.start
            while first > self.begin and self.text[first - 1] > ord(" "):
                first -= 1
            self.hyphenated = self.text[first : self.end + QUOTED_CHARACTERS].split()[0]
            self.hyphenated_line = self.number
        return 0

    def _scan_relation(self) -> Index:
        """One of < <= =< = == > >= =>"""
        symbol: Index = self.text[self.start]
        second: Index = self.text[self.end]
        if second == ord("="):
            self.end += 1
        elif symbol == ord("=") and second in (ord("<"), ord(">")):
            symbol = second
            self.end += 1
        self.relation = AT_MOST if symbol == ord("<") else AT_LEAST if symbol == ord(">") else EQUAL
        return RELATION

    def _scan_number(self) -> Index:
        """A name may touch the number: `3east` is 3 east, and `1e1w` is 10 w."""
        text = self.text
        p: Offset = self.start
        while _is_digit(text[p]) or text[p] == ord("."):
            p += 1
        if text[p] in b"eE":
            exponent: Offset = p + 2 if text[p + 1] in b"+-" else p + 1
            while _is_digit(text[exponent]):
                exponent += 1
                p = exponent
        self.end = p
        if text[p] == ord(","):
            raise self.fault("a number holds a comma: write a decimal point, and no thousands separator")
        if text[p] == ord("/"):
            raise self.fault("a number is a fraction: write it as a decimal")
        if text[p] == ord(":"):
            return LABEL
        self.value = parse_number(text, self.start, p)
        if self.value != self.value or text[p] == ord("."):
            raise self.fault("a number is malformed")
        if self.decimals is not None and self.value < INFINITY:
            self.value = self.decimals.read(self.word())
            if self.value != self.value:
                raise self.fault("the exponent of a number is too large for exact arithmetic")
        return NUMBER

    def _scan_word(self) -> Index:
        text = self.text
        p: Offset = self.start
        while True:
            while not ENDS_NAME[text[p]]:
                p += 1
            if text[p] != ord("["):
                break
            p = self._after_brackets(p)
        self.end = p
        if text[p] == ord("\\") and not is_utf8(self.word()):  # in Shift JIS, GBK and Big5 it may be half a letter
            raise self.fault("a backslash touches a name in an unknown code page: save the file as UTF-8")
        return self._word_kind()

    def _word_kind(self) -> Index:
        p: Offset = self.end
        while _is_blank(self.text[p]):
            p += 1
        if self.text[p] == ord(":"):
            self.end = p
            return LABEL
        return self._plain_word_kind() if self._is_plain_word() else NAME

    def _after_brackets(self, p: Offset) -> Offset:
        """A bracket that touches a name is part of it, with all that it encloses, as in `x[1,-2]`."""
        depth: Offset = 0
        while self.text[p] > ord(" "):
            depth += (self.text[p] == ord("[")) - (self.text[p] == ord("]"))
            p += 1
            if depth == 0:
                return p
        raise self.fault("a bracket in a name is not closed: a name cannot hold spaces")

    def _is_plain_word(self) -> Flag:
        """Whether the token might be a keyword. Few names pass, so the closer look costs little."""
        initial: Index = self.text[self.start] | ord(" ")
        if self.end - self.start > LONGEST_WORD or not (self.leads or initial in (ord("i"), ord("n"))):
            return False
        for p in range(self.start, self.end):
            letter: Index = self.text[p] | ord(" ")
            if not (ord("a") <= letter <= ord("z") or letter == ord(".")):
                return False
        return True

    def _plain_word_kind(self) -> Index:
        word = self.word().lower()
        if word in (b"inf", b"infinity"):
            self.value = INFINITY
            return NUMBER
        if word == b"nan":
            raise self.fault(f"{self.quoted()} is not a number")
        end: Offset = self.header_end(self) if self.leads else 0
        if not end:
            return NAME
        self.end = end
        return HEADER

    def take_sign(self) -> float:
        """The product of the signs that stand here, as in `+ -3`; 1 for none."""
        sign = 1.0
        while self.kind == SIGN:
            sign *= self.value
            self.advance()
        return sign

    def take_number(self, wanted: str) -> float:
        value = self.take_sign()
        if self.kind != NUMBER:
            raise self.unexpected(wanted)
        value *= self.value
        self.advance()
        return value

    def sum(self, first: float, second: float) -> float:
        """The sum of two numbers of the file."""
        total: float = first + second if self.decimals is None else self.decimals.add(first, second)
        return total

    def take_relation(self, wanted: str) -> Index:
        if self.kind != RELATION:
            raise self.unexpected(wanted)
        relation = self.relation
        self.advance()
        return relation

    def at_header(self) -> bool:
        return self.kind == HEADER

    def at_end(self) -> bool:
        return self.kind == END

    def follows_sign(self) -> bool:
        return self.previous == SIGN

    def word(self) -> bytes:
        return self.text[self.start : self.end].rstrip()

    def quoted(self) -> str:
        return quote(self.word())

    def fault(self, cause: str) -> ReadError:
        """An error that shows the current line or, of a long one, the part around the token."""
        if not self.text:
            return self.fault_in(self.number, cause)
        first = max(self.begin, self.start - QUOTED_CHARACTERS // 2)
        shown = self.text[first : self.text.index(b"\n", self.start)].strip()
        return self.fault_in(self.number, f"{cause}, in {quote(shown if first == self.begin else b'...' + shown)}")

    def fault_in(self, line: int, cause: str) -> ReadError:
        return ReadError(self.source.name, line, cause)

    def unexpected(self, wanted: str) -> ReadError:
        found = "the file ends: it may be cut off" if self.kind == END else f"found {self.quoted()}"
        if self.kind == SIGN and self._is_hyphen():
            found += " (a name cannot hold a hyphen: write '_')"
        return self.fault(f"expected {wanted}, but {found}")
