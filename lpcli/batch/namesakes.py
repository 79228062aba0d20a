"""Pairing the folders of files that share a name with the folders in which a reference or a baseline lists it.

The models may have moved since they were listed, so folders are compared from the innermost outwards, and the most
alike are paired first. What is left of a pair's paths, without the ending that they share, is its move. A less alike
pair must have made a move that is already known, or one of its paths must be the ending of the other. So a new
`models/c` is not taken for a deleted `models/b` while `models/a` has stayed where it was.
"""

from collections.abc import Collection, Iterable, Iterator

Folder = tuple[str, ...]  # from the outermost to the innermost
Move = tuple[Folder, Folder]


def pair_folders(present: Collection[Folder], listed: Collection[Folder]) -> dict[Folder, Folder]:
    """The listed folder for each present one that has a counterpart."""
    pairs: dict[Folder, Folder] = {}
    moves: set[Move] = set()
    for depth in range(max(map(len, listed), default=0), -1, -1):
        is_first = not pairs
        for ending, now, before in _alike({*present} - {*pairs}, {*listed} - {*pairs.values()}, depth):
            if is_first or (now, before) in moves or not (now and before):
                pairs[now + ending] = before + ending
                moves.add((now, before))
    return pairs


def _alike(present: Iterable[Folder], listed: Iterable[Folder], depth: int) -> Iterator[tuple[Folder, Folder, Folder]]:
    """Each ending of `depth` folders that both have, with what precedes it. Of two equal claims, neither is chosen."""
    listed_starts = _shortest_starts(listed, depth)
    for ending, starts in _shortest_starts(present, depth).items():
        if len(listed_starts.get(ending, ())) == 1:
            yield from ((ending, start, listed_starts[ending][0]) for start in starts)


def _shortest_starts(folders: Iterable[Folder], depth: int) -> dict[Folder, list[Folder]]:
    """By the last `depth` folders of a path, the shortest of what comes before them."""
    starts: dict[Folder, list[Folder]] = {}
    for folder in sorted(folders, key=len):
        if (cut := len(folder) - depth) >= 0:
            shortest = starts.setdefault(folder[cut:], [])
            if not shortest or len(shortest[0]) == cut:
                shortest.append(folder[:cut])
    return starts
