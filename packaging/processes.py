"""Starting other programs. Standard output is the product's: set-up talks on standard error."""

import os
import signal
import subprocess
import sys
from collections.abc import Sequence
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent

Command = Sequence[str | Path]


class SetupError(Exception):
    """Set-up cannot go on. The message names the cause and the remedy."""


def say(message: str) -> None:
    print(message, file=sys.stderr, flush=True)


def step(command: Command, feed: str = "") -> bool:
    """Run one step of the set-up in the checkout, with `feed` as its input. True if it worked."""
    try:
        done = subprocess.run(command, cwd=ROOT, input=feed.encode(), stdout=sys.stderr)
    except OSError as error:
        say(f"Cannot start {command[0]}: {error}")
        return False
    return done.returncode == 0


def hand_over(command: Command) -> int:
    """Let a program take this one's place: its folder, streams, Ctrl-C and exit status."""
    if sys.platform != "win32":
        os.execv(command[0], [str(part) for part in command])
    return wait_for(command)


def wait_for(command: Command) -> int:
    """Run a program to its end. The console sends it Ctrl-C too, and it decides what that means."""
    # A child would inherit SIG_IGN, but not a handler.
    previous = signal.signal(signal.SIGINT, lambda *_: None)
    try:
        return subprocess.call(command)
    finally:
        signal.signal(signal.SIGINT, previous)
