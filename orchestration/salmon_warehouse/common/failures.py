"""Word any exception as one of the product's errors."""

import shutil
from contextlib import suppress
from pathlib import Path

from salmon_warehouse.common.errors import WarehouseError
from salmon_warehouse.common.stopping import stop_behind

_LEAST_FREE_BYTES = 1_000_000
_SIGNS_OF_FULL_DISK = ("No space left on device", "not enough space on the disk", "quota exceeded")


def failure_of(error: BaseException) -> WarehouseError:
    if stop := stop_behind(error):
        return stop
    if isinstance(error, WarehouseError):
        return error
    if isinstance(error, OSError):
        return WarehouseError(str(error))
    return WarehouseError(f"{type(error).__name__}: {error}")


def full_disk_behind(error: Exception, folder: Path) -> WarehouseError | None:
    """A full disk shows as any kind of error. Ask before the temporary files are removed."""
    is_full = any(sign in str(error) for sign in _SIGNS_OF_FULL_DISK)
    with suppress(OSError):
        is_full = is_full or shutil.disk_usage(folder).free < _LEAST_FREE_BYTES
    if not is_full:
        return None
    return WarehouseError(
        f"the disk that holds {folder} is full. The last outputs are unchanged. "
        "Free some space, or choose another folder with --out."
    )
