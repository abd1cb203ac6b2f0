"""A new user of a frozen WFLO, with an empty home folder and none of this shell's settings."""

import os
import subprocess
import sys
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from processes import SetupError, say

PATIENCE_S = 400  # for one step, which may have to compile on a busy computer


def check(holds: object, claim: str, evidence: object = "") -> None:
    if not holds:
        raise SetupError(f"FAILED: {claim}\n{evidence}")
    say(f"ok: {claim}")


@dataclass(frozen=True)
class User:
    """`prefix` starts each command, such as inside another root where `home` is mounted too."""

    programs: Path
    home: Path
    prefix: Sequence[str] = ()

    @property
    def cache(self) -> Path:
        return self.home / ".cache" / "wflo"

    def kernels(self) -> dict[str, int]:
        """Each compiled kernel, with the time at which it was written."""
        return {file.name: file.stat().st_mtime_ns for file in self.cache.rglob("*.nbc")}

    def start(
        self, program: str, *arguments: str, folder: str = "", **variables: str
    ) -> subprocess.Popen[str]:
        if sys.platform == "linux":
            variables |= {"HOME": str(self.home), "PATH": "/usr/sbin:/usr/bin", "LANG": "C.UTF-8"}
        else:
            places = {"WFLO_CACHE": str(self.cache), "WFLO_DATA": str(self.home / "data")}
            variables = os.environ | places | variables
        (self.home / folder).mkdir(parents=True, exist_ok=True)
        return subprocess.Popen(
            [*self.prefix, self.programs / program, *arguments],
            cwd=self.home / folder,
            env=variables,
            stdin=subprocess.DEVNULL,
            stdout=subprocess.PIPE,
            stderr=subprocess.PIPE,
            encoding="utf-8",
            errors="replace",
        )

    def wflo(self, *arguments: str, folder: str = "", status: int = 0) -> tuple[str, str]:
        """Its standard output and standard error."""
        return finish(self.start("wflo", *arguments, folder=folder), status)


def finish(process: subprocess.Popen[str], status: int = 0) -> tuple[str, str]:
    try:
        out, err = process.communicate(timeout=PATIENCE_S)
    except subprocess.TimeoutExpired:
        process.kill()
        out, err = process.communicate()
    if process.returncode != status or "Traceback" in err or "Warning" in err:
        raise SetupError(f"FAILED: {process.args!r} ended with {process.returncode}\n{out}{err}")
    return out, err
