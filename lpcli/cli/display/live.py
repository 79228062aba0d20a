"""The log on a terminal: the table grows above a line that shows the stage and the time."""

import threading
import time
from collections import deque
from contextlib import suppress

from rich.console import Console
from rich.live import Live
from rich.spinner import Spinner
from rich.text import Text

from lpcli.cli.display.json_output import IterationLog
from lpcli.cli.display.progress import LineKind, Progress, Verbosity

REFRESH_SECONDS = 0.1  # looks continuous, and a small model is solved before the first refresh

STYLES: dict[LineKind, str] = {"title": "bold", "detail": "dim", "warning": "bold yellow", "header": "bold underline"}


class LiveProgress(Progress):
    """The solver only queues lines. A thread draws them, and keeps the clock going through a long factorisation."""

    def __init__(self, verbosity: Verbosity, iteration_log: IterationLog | None) -> None:
        super().__init__(verbosity, iteration_log)
        self._console = Console(stderr=True)
        self._spinner = Spinner("line" if self._console.options.ascii_only else "dots", style="cyan")
        self._live = Live(
            self._spinner,
            console=self._console,
            auto_refresh=False,
            transient=True,
            redirect_stdout=False,
            redirect_stderr=False,
        )
        self._stage = ""
        self._started = time.perf_counter()
        self._queue: deque[tuple[LineKind, str]] = deque()
        self._closed = threading.Event()
        self._painter = threading.Thread(target=self._paint, daemon=True)
        self._painter.start()

    def stage(self, name: str) -> None:
        super().stage(name)
        self._stage = name

    def show(self, kind: LineKind, line: str) -> None:
        self._queue.append((kind, line))

    def close(self) -> None:
        super().close()
        self._closed.set()
        self._painter.join()

    def _paint(self) -> None:
        with suppress(OSError):  # the terminal may go away, and the solve still has its files to write
            while not self._closed.wait(REFRESH_SECONDS):
                seconds = time.perf_counter() - self._started
                self._spinner.update(text=Text(f"{self._stage}, {seconds:.1f} s (Ctrl-C stops)", "dim"))
                self._print_queue()
                self._live.start()
                self._live.refresh()
            self._live.stop()
            self._print_queue()

    def _print_queue(self) -> None:
        queued = [self._queue.popleft() for _ in range(len(self._queue))]
        if queued:
            self._console.print(Text("\n").join(Text(line, STYLES.get(kind, "")) for kind, line in queued))
