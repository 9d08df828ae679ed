"""Failures that the engine shows to the user as they are."""

import importlib
import shlex
import subprocess
import sys
from types import ModuleType


class BridgeError(Exception):
    kind = "backend"

    def __init__(self, reason: str, remedy: str = "") -> None:
        super().__init__(f"{reason} {remedy}".strip())
        self.reason = reason
        self.remedy = remedy


class InputError(BridgeError, ValueError):
    kind = "input"


class CancelledError(BridgeError):
    kind = "cancelled"


def install_command(module: str) -> str:
    words = [sys.executable, "-m", "pip", "install", module.partition(".")[0].replace("_", "-")]
    return subprocess.list2cmdline(words) if sys.platform == "win32" else shlex.join(words)


def require(module: str) -> ModuleType:
    try:
        return importlib.import_module(module)
    except ModuleNotFoundError as error:
        missing = error.name or module
        raise BridgeError(f"Python has no package {missing}.", f"Run: {install_command(missing)}") from None
