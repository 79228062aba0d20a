"""Put the Netlib models that `models.csv` lists in place, under plain names such as `netlib/afiro.mps`.

With --into, likewise those of another folder's `models.csv`.
Needs only the standard library. A model is written whole, and only if its checksum is right.
"""

import argparse
import bz2
import csv
import gzip
import hashlib
import http.client
import lzma
import os
import sys
import urllib.error
import urllib.request
import zlib
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import partial
from pathlib import Path, PurePosixPath

HERE = Path(__file__).resolve().parent
BASE_URL = "https://raw.githubusercontent.com"
TIMEOUT_SECONDS = 30  # of silence from the server, not for a whole download
DECOMPRESSORS: dict[str, Callable[[bytes], bytes]] = {
    ".gz": gzip.decompress,
    ".bz2": bz2.decompress,
    ".xz": lzma.decompress,
}


class ModelUnavailable(Exception):
    """One model cannot be had. The others may be."""


@dataclass(frozen=True)
class Entry:
    file: str
    sha256: str  # of the uncompressed bytes
    source: str  # owner/repository/commit/path on GitHub

    def matches(self, content: bytes) -> bool:
        return hashlib.sha256(content).hexdigest() == self.sha256


def listed(table: Path) -> list[Entry]:
    with table.open(newline="", encoding="utf-8") as lines:
        return [Entry(row["file"], row["sha256"], row["source"]) for row in csv.DictReader(lines)]


def unpacked(name: str, content: bytes) -> bytes:
    decompress = DECOMPRESSORS.get(PurePosixPath(name).suffix, bytes)
    try:
        return decompress(content)
    except (OSError, EOFError, ValueError, zlib.error, lzma.LZMAError) as fault:
        raise ModelUnavailable(f"{name} is a damaged archive: {fault}") from None


def download(base_url: str, entry: Entry) -> bytes:
    """A server that cannot be reached ends the run, since every other model would wait for it too."""
    url = f"{base_url.rstrip('/')}/{entry.source}"
    try:
        with urllib.request.urlopen(url, timeout=TIMEOUT_SECONDS) as response:
            return unpacked(url, response.read())
    except urllib.error.HTTPError as fault:
        fault.close()
        raise ModelUnavailable(f"{url}: {fault}") from None
    except http.client.HTTPException as fault:
        raise ModelUnavailable(f"{url}: the download broke off: {fault!r}") from None
    except (OSError, ValueError) as fault:
        raise OSError(f"cannot download {url}: {fault}; with the files at hand, use --from FOLDER") from None


def copy(folder: Path, entry: Entry) -> bytes:
    names = [entry.file, *(entry.file + suffix for suffix in DECOMPRESSORS), PurePosixPath(entry.source).name]
    for name in names:
        if (folder / name).is_file():
            return unpacked(name, (folder / name).read_bytes())
    raise ModelUnavailable(f"not in {folder}, plain or compressed")


def write_whole(path: Path, content: bytes) -> None:
    draft = path.with_name(f".{os.getpid()}.{path.name}")
    try:
        draft.write_bytes(content)
        draft.replace(path)
    finally:
        draft.unlink(missing_ok=True)


def fetch(entries: Sequence[Entry], obtain: Callable[[Entry], bytes], folder: Path) -> int:
    """Returns the number of models that are still not in place."""
    fetched = failed = 0
    for entry in entries:
        path = folder / entry.file
        if path.is_file() and entry.matches(path.read_bytes()):
            continue
        try:
            content = obtain(entry)
            if not entry.matches(content):
                raise ModelUnavailable("its checksum is not the listed one, so it was not written")
        except ModelUnavailable as fault:
            print(f"{entry.file}: {fault}", file=sys.stderr)
            failed += 1
        else:
            write_whole(path, content)
            print(entry.file, flush=True)
            fetched += 1
    print(f"{len(entries) - failed} of {len(entries)} models are in {folder} ({fetched} new)")
    return failed


def main(arguments: Sequence[str] | None = None) -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    origin = parser.add_mutually_exclusive_group()
    origin.add_argument("--from", dest="folder", type=Path, help="copy from this folder instead of downloading")
    origin.add_argument("--base-url", default=BASE_URL, help="download from this mirror (default: %(default)s)")
    parser.add_argument("--into", type=Path, default=HERE, help="the folder with the list (default: this script's own)")
    options = parser.parse_args(arguments)
    if options.folder and not options.folder.is_dir():
        parser.error(f"{options.folder} is not a folder")
    obtain = partial(copy, options.folder) if options.folder else partial(download, options.base_url)
    try:
        return 1 if fetch(listed(options.into / "models.csv"), obtain, options.into) else 0
    except OSError as fault:
        print(fault, file=sys.stderr)
        return 1
    except KeyboardInterrupt:
        print("interrupted: run again to fetch the rest", file=sys.stderr)
        return 130


if __name__ == "__main__":
    sys.exit(main())
