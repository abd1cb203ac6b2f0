"""A virtual X display, and a keyboard for the windows on it."""

import os
import subprocess
import time
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

from PIL import ImageGrab
from processes import SetupError


@dataclass(frozen=True)
class Screen:
    display: str

    def turn_to(self, title: str, program: subprocess.Popen[str], patience_s: float = 60) -> None:
        """Wait for a window whose title matches the pattern, and give it the keyboard."""
        deadline = time.monotonic() + patience_s
        while not (found := self._xdotool("search", "--onlyvisible", "--name", title).split()):
            if program.poll() is not None or time.monotonic() > deadline:
                program.kill()
                told = program.communicate()[1]
                raise SetupError(f"FAILED: no window's title matches {title}\n{told}")
            time.sleep(0.2)
        self._xdotool("windowfocus", "--sync", found[0])
        time.sleep(1)  # Qt takes shortcuts only once it has heard of the focus

    def press(self, *keys: str) -> None:
        self._xdotool("key", *keys)

    def enter(self, text: str) -> None:
        self._xdotool("type", text)
        self.press("Return")

    def photograph(self, file: Path) -> None:
        ImageGrab.grab(xdisplay=self.display).save(file)

    def _xdotool(self, *arguments: str) -> str:
        variables = os.environ | {"DISPLAY": self.display, "LC_ALL": "C.UTF-8"}
        command = ["xdotool", *arguments]
        return subprocess.run(command, env=variables, capture_output=True, text=True).stdout


@contextmanager
def virtual_screen() -> Iterator[Screen]:
    command = ["Xvfb", "-displayfd", "1", "-screen", "0", "1366x768x24", "-nolisten", "tcp"]
    with subprocess.Popen([*command, "-noreset"], stdout=subprocess.PIPE, text=True) as server:
        try:
            if not (server.stdout and (number := server.stdout.readline().strip())):
                raise SetupError("Xvfb did not start; the cause is above.")
            yield Screen(f":{number}")
        finally:
            server.terminate()
