"""Which words begin a section of an LP file, and when such a word is a variable instead."""

import re

from lpcli.formats.lp.tokens import Tokens
from lpcli.formats.names import NameTable

SENSES = {"min": rb"min(?:imi[sz](?:e|ation)|imum)?", "max": rb"max(?:imi[sz](?:e|ation)|imum)?"}
UNSUPPORTED = {
    "lazy constraints": rb"lazy[ \t]+constraints",
    "user cuts": rb"user[ \t]+cuts",
    "general constraints": rb"general[ \t]+constraints?|gencons",
    "semi-continuous variables": rb"semi[- ]?(?:continuous|integers?)|semis?",
    "special ordered sets": rb"sos[12]?",
    "piecewise-linear functions": rb"pwl(?:obj)?",
}
SECTIONS = {
    **SENSES,
    **UNSUPPORTED,
    "constraints": rb"(?:subject[ \t]+to|such[ \t]+that):?|s\.t\.?|st\.?",
    "bounds": rb"bounds?",
    "generals": rb"gen(?:erals?)?|integers?",
    "binaries": rb"bin(?:ary|aries)?",
    "end": rb"end",
}
TAKES_SIGNS = (*SENSES, "constraints", "bounds")  # data on the header's line may begin with a sign
HAS_LABELS = (*UNSUPPORTED, "constraints")

HEADER = re.compile(b"(?:%b)(?![^\\s\\\\+-])" % b"|".join(b"(%b)" % words for words in SECTIONS.values()), re.I)
USED_AS_VARIABLE = re.compile(rb"[ \t]*[<>=]|[ \t]+free\s*?\n", re.I)
SIGN = re.compile(rb"[ \t]*[+-]")


class Headers:
    """A keyword that leads its line begins a section, unless what is around it shows it to be a variable."""

    def __init__(self, columns: NameTable) -> None:
        self.columns = columns
        self.section = ""
        self.seen: set[str] = set()
        self.margin = 0  # the first header's indentation
        self.doubtful: list[bytes] = []  # taken as headers, though variables have these names

    def header_end(self, tokens: Tokens) -> int:
        """Where the header at the current token ends, or 0 if there is none. A header becomes the `section`."""
        match = HEADER.match(tokens.text, tokens.start)
        if not match or not match.lastindex:
            return 0
        section = list(SECTIONS)[match.lastindex - 1]
        if not self.seen:
            self.margin = tokens.start - tokens.begin
        elif tokens.before_colon and self.section == "constraints" and section not in HAS_LABELS:
            return 0  # as in `min protein: x >= 1`
        elif match[0].replace(b".", b"").isalpha() and self._is_variable(tokens, section):
            return 0
        self.section = section
        self.seen.add(section)
        return match.end()

    def _is_variable(self, tokens: Tokens, section: str) -> bool:
        indented = tokens.start - tokens.begin > self.margin
        if USED_AS_VARIABLE.match(tokens.text, tokens.end) or (indented and tokens.follows_sign()):
            return True
        signed = SIGN.match(tokens.text, tokens.end)
        if signed and (indented or section not in TAKES_SIGNS or self._is_past(section)):
            return True
        if self.columns.find(tokens.text, tokens.start, tokens.end) < 0:
            return False
        if signed or indented or self._is_past(section):
            return True
        if self.section in ("generals", "binaries") and section != "end":
            self.doubtful.append(tokens.word())
        return False

    def _is_past(self, section: str) -> bool:
        return section in self.seen or section in SENSES
