"""A child process that starts up while we work, waits to be told to go, and ends if we do."""

import gc
import importlib
import json
import os
import queue
import subprocess
import sys
import threading
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Any

from salmon_warehouse.common.errors import WarehouseError

_TEMPORARY = ("TMPDIR", "TEMP", "TMP")


class Child:
    def __init__(self, name: str, process: subprocess.Popen[bytes], errors: Path) -> None:
        self._name, self._process, self._errors = name, process, errors

    def go(self, **orders: object) -> None:
        assert self._process.stdin
        with suppress(OSError):  # if it has ended, `messages` will say why
            self._process.stdin.write(json.dumps(orders).encode() + b"\n")
            self._process.stdin.flush()

    def messages(self) -> Iterator[dict[str, Any]]:
        """All that it sends, until it ends."""
        # Ctrl-C does not interrupt a read on Windows, so another thread reads.
        lines: queue.SimpleQueue[bytes] = queue.SimpleQueue()
        threading.Thread(target=self._read, args=[lines], daemon=True).start()
        while True:
            try:
                line = lines.get(timeout=0.2)
            except queue.Empty:
                continue
            if not line:
                break
            yield json.loads(line)
        if status := self._process.wait():
            last_words = self._errors.read_text(encoding="utf-8", errors="replace")[-2000:]
            raise WarehouseError(f"{self._name} ended with status {status}. {last_words}".strip())

    def _read(self, lines: "queue.SimpleQueue[bytes]") -> None:
        assert self._process.stdout
        with suppress(OSError, ValueError):
            for line in self._process.stdout:
                lines.put(line)
        lines.put(b"")


@contextmanager
def start_child(
    module: str, arguments: Sequence[object], scratch: Path, environment: Mapping[str, str]
) -> Iterator[Child]:
    errors = scratch / f"{module}.txt"
    with (
        errors.open("wb") as stderr,
        subprocess.Popen(
            [sys.executable, "-P", "-m", module, *map(str, arguments)],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=stderr,
            cwd=scratch,
            env={**environment, "PYTHONUTF8": "1", **dict.fromkeys(_TEMPORARY, str(scratch))},
        ) as process,
    ):
        try:
            yield Child(module, process, errors)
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
