"""Turn a request to stop, from a scheduler or from Ctrl-C, into an exception, so that everything is cleaned up."""

import signal
from types import FrameType

from salmon_warehouse.common.errors import StoppedError

_NAMES = ("SIGINT", "SIGTERM", "SIGHUP", "SIGBREAK")
_received: list[signal.Signals] = []


def stop_on_signals() -> None:
    """For the command alone. A signal that it was told to ignore, as by `nohup`, stays ignored."""
    for name in _NAMES:
        number = getattr(signal, name, None)
        if number is not None and signal.getsignal(number) != signal.SIG_IGN:
            signal.signal(number, _interrupt)


def _interrupt(number: int, _frame: FrameType | None) -> None:
    _received.append(signal.Signals(number))
    raise KeyboardInterrupt


def stop_behind(error: BaseException) -> StoppedError | None:
    """The stop that caused an error, if one did. Libraries report an interruption in their own ways."""
    if not _received and not isinstance(error, KeyboardInterrupt):
        return None
    cause = _received[0] if _received else signal.SIGINT
    stop = StoppedError(f"it received {'Ctrl-C' if cause == signal.SIGINT else cause.name}")
    stop.exit_status = 128 + cause
    return stop
