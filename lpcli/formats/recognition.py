"""What kind of file this is, going by how it begins: one of the formats, or something else."""

import re

OPENING_BYTES = 1 << 14  # enough to get past a file's title and declarations

FIRST_STATEMENT = re.compile(rb"^[ \t]*+(?!//)[^\s*\\]", re.MULTILINE)  # neither blank nor a comment in either format
FORMATS = {
    "mps": rb"(?:NAME|ROWS|OBJSENSE|OBJNAME)\s",
    "lp": rb"(?:m(?:in|ax)(?:imi[sz]\w+|imum)?|subject\s+to|such\s+that|st|s\.t)\b",
    "nl": rb"[gb]\d++[ \d.e+-]*+(?:\s*+#.*+)?\r?\n[ \t]*+(?:\d|\Z)",
}

EXPORT = "export the model as MPS or CPLEX LP"
UNPACK = "unpack it first (gzip, bzip2, xz, Zstandard and zip are read directly)"
OFFICE_DOCUMENT = f"a spreadsheet or office document: {EXPORT}"
BINARY_FILES = {
    rb"\xd0\xcf\x11\xe0": OFFICE_DOCUMENT,
    rb".{257}ustar *\0": f"a tar archive: {UNPACK}",
    rb"7z\xbc\xaf|Rar!|\x1f\x9d": f"a 7z, RAR or .Z archive: {UNPACK}",
    rb"\x04\x22\x4d\x18|LZIP\x01|\x5d\0\0": f"an LZ4, lzip or .lzma archive: {UNPACK}",
    rb"\x1f\x8b|BZh\d1AY|\xfd7zXZ|\x28\xb5\x2f\xfd|PK\x03\x04": f"an archive within an archive: {UNPACK}",
    rb"%PDF-": f"a PDF document: {EXPORT}",
    rb"(?!(?:\xef\xbb\xbf)?\*)(?:(?!//)[^\n\\])*\0": f"a binary file, not text: {EXPORT}",  # a NUL outside comments
}
# A pattern passes over at most one line's blanks, or a bounded stretch, so that the search stays quick.
TEXT_FILES = {
    rb"\A\s*+<(?:!doctype html|html|head|body)": "an HTML page: download the raw file, not the page that shows it",
    rb"\A\s*+<[?!a-z]": f"an XML or HTML document: {EXPORT}",
    rb"\Aversion https://git-lfs": "a Git LFS pointer: fetch the file itself with 'git lfs pull'",
    rb"\A\{\\rtf": "a rich-text document: save it as plain text",
    rb"\A\s*+[{\[]\s*+[\"{\[]": f"a JSON document: {EXPORT}",
    rb"^NAME.*\n(?: ++\d++){8} *\n(?: ++\d++){3} *\n": (
        "Netlib's packed form of MPS: expand it with 'emps FILE > model.mps' (the source is netlib.org/lp/data/emps.c)"
    ),
    # The advice is LP, since the MPS that glpsol writes does not say whether to maximise.
    rb"^[ \t]*+(?:var|param|set)[ \t]++\w[^;]{0,400};": (
        "a MathProg or AMPL model: translate it, as with 'glpsol --math FILE --check --wlp model.lp'"
    ),
    rb"\A\s*+/\*(?s:.*?);[ \t]*+$|^[ \t]*+m(?:in|ax)(?:imi[sz]e)?[ \t]*+:[^;:]*+;": (
        "lp_solve's LP dialect, not CPLEX's: convert it with 'lp_solve FILE -wfmps model.mps'"
    ),
    rb"^Multi-objectives$": "a model with several objectives, which are not supported: export it with one",
    rb"^NAME.*\n [XUL][UL] ": "a basis file: give it to --read-basis, beside its model",
}


def first_statement(chunk: bytes) -> int | None:
    """Where the first word outside comments begins."""
    match = FIRST_STATEMENT.search(chunk)
    return match.end() - 1 if match else None


def format_of(statement: bytes) -> str | None:
    return next((name for name, start in FORMATS.items() if re.match(start, statement, re.IGNORECASE)), None)


def binary_kind(opening: bytes) -> str | None:
    """What a file that is not text is, and what to do with it."""
    head = opening[:OPENING_BYTES]
    return next((f"this is {kind}" for start, kind in BINARY_FILES.items() if re.match(start, head, re.DOTALL)), None)


def text_kind(opening: bytes) -> str | None:
    """What a text that failed to read may be instead, and what to do with it."""
    head, flags = opening[:OPENING_BYTES], re.IGNORECASE | re.MULTILINE
    return next((f"this is {kind}" for mark, kind in TEXT_FILES.items() if re.search(mark, head, flags)), None)
