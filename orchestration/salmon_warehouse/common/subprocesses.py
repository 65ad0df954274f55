"""A child process that starts up while we work, waits to be told to go, and ends if we do."""

import gc
import importlib
import json
import logging
import os
import queue
import subprocess
import sys
import threading
import time
from collections import deque
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import IO, Any

from salmon_warehouse.common.errors import WarehouseError

_TEMPORARY = ("TMPDIR", "TEMP", "TMP")
_LINES_KEPT = 60
_KILLED = -9


class Child:
    def __init__(self, name: str, process: subprocess.Popen[bytes]) -> None:
        self._name = name
        self._process = process
        # Its errors come through a pipe, since a full disk may be what they are about.
        self._last_lines: deque[bytes] = deque(maxlen=_LINES_KEPT)
        self._listener = threading.Thread(
            target=self._keep_last_lines, args=[_own_copy(process.stderr)], daemon=True
        )
        self._listener.start()

    def go(self, **orders: object) -> None:
        assert self._process.stdin
        with suppress(OSError):  # if it has ended, `messages` will say why
            self._process.stdin.write(json.dumps(orders).encode() + b"\n")
            self._process.stdin.flush()

    def messages(self, seconds: float = float("inf")) -> Iterator[dict[str, Any]]:
        """All that it sends, until it ends. Raises `TimeoutError` if that takes over `seconds`."""
        # Ctrl-C does not interrupt a read on Windows, so another thread reads.
        lines: queue.SimpleQueue[bytes] = queue.SimpleQueue()
        stream = _own_copy(self._process.stdout)
        threading.Thread(target=_pass_on_lines, args=[stream, lines], daemon=True).start()
        deadline = time.monotonic() + seconds
        while True:
            try:
                line = lines.get(timeout=0.2)
            except queue.Empty:
                if time.monotonic() > deadline:
                    raise TimeoutError from None
                continue
            if not line.endswith(b"\n"):
                break
            yield json.loads(line)
        if status := self._process.wait():
            raise WarehouseError(self._cause_of_end(status))

    def _cause_of_end(self, status: int) -> str:
        self._listener.join(timeout=2)
        printed = b"".join(list(self._last_lines)).decode(errors="replace").strip()
        if status == _KILLED:
            return f"{self._name} was killed, probably because the machine ran out of memory."
        if printed:
            logging.getLogger("salmon_warehouse").info("%s printed:\n%s", self._name, printed)
        last_line = printed.rpartition("\n")[2][-500:]
        return f"{self._name} ended with status {status}. {last_line}".strip()

    def _keep_last_lines(self, stream: IO[bytes]) -> None:
        with stream, suppress(OSError):
            for line in stream:
                self._last_lines.append(line)


def _own_copy(stream: IO[bytes] | None) -> IO[bytes]:
    """For a thread to read. Closing the original would otherwise wait for that thread."""
    assert stream
    return os.fdopen(os.dup(stream.fileno()), "rb")


def _pass_on_lines(stream: IO[bytes], lines: "queue.SimpleQueue[bytes]") -> None:
    with stream, suppress(OSError):
        for line in stream:
            lines.put(line)
    lines.put(b"")


@contextmanager
def start_child(
    module: str, arguments: Sequence[object], scratch: Path, environment: Mapping[str, str]
) -> Iterator[Child]:
    """The child works in `scratch`, and keeps its temporary files there."""
    with subprocess.Popen(
        [sys.executable, "-P", "-m", module, *map(str, arguments)],
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
        cwd=scratch,
        env={**environment, "PYTHONUTF8": "1", **dict.fromkeys(_TEMPORARY, str(scratch))},
    ) as process:
        try:
            yield Child(module, process)
        finally:
            process.kill()
            with suppress(OSError):
                assert process.stdin
                process.stdin.close()


class Parent:
    """The child's side. Whatever else the child prints goes to standard error."""

    def __init__(self) -> None:
        gc.disable()  # it would take a quarter of the time, in a process that lives for seconds
        self._channel = os.fdopen(os.dup(sys.stdout.fileno()), "w", encoding="utf-8")
        os.dup2(sys.stderr.fileno(), sys.stdout.fileno())
        # On Windows, loading a library waits for any read of descriptor 0 (numpy/numpy#24290).
        self._input = os.dup(sys.stdin.fileno())
        with open(os.devnull, "rb") as nothing:  # noqa: PTH123
            os.dup2(nothing.fileno(), sys.stdin.fileno())
        self._orders: queue.SimpleQueue[bytes] = queue.SimpleQueue()
        self._unread = b""
        threading.Thread(target=self._watch, daemon=True).start()

    def wait(self, *wanted_later: str) -> dict[str, Any]:
        """The orders that come with the word to go. Until then it imports the modules `wanted_later`."""
        for module in wanted_later:
            if self._orders.empty() and not self._unread:
                importlib.import_module(module)
        while b"\n" not in self._unread:
            self._unread += self._orders.get()
        text, _, self._unread = self._unread.partition(b"\n")
        return dict(json.loads(text))

    def send(self, **message: object) -> None:
        self._channel.write(json.dumps(message, default=str) + "\n")
        self._channel.flush()

    def _watch(self) -> None:
        while part := os.read(self._input, 1 << 16):
            self._orders.put(part)
        os._exit(1)
