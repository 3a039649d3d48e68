"""The engine's process, and one exchange with it. docs/engine.md has the protocol."""

import atexit
import io
import json
import os
import subprocess
import sys
import tempfile
import threading
import warnings
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from typing import Any, cast

from vecgarch import _java
from vecgarch._errors import EngineError, InputError, VecgarchWarning

Message = dict[str, Any]

# Sends a request, and returns the lines that answer it, without those of progress.
Transport = Callable[[str], list[Message]]

_SECONDS_TO_STOP = 10
_LAST_WORDS = 1000


def listen(next_line: Callable[[], str | bytes]) -> list[Message]:
    """Reads one answer, with a progress bar if it takes long."""
    messages: list[Message] = []
    bar = None
    try:
        while not messages or "warning" in messages[-1]:
            message = json.loads(next_line())
            if "progress" not in message:
                messages.append(message)
                continue
            if bar is None:
                bar = _progress_bar()
            bar.n = message["progress"]
            bar.set_description_str(message["text"])
    finally:
        if bar is not None:
            bar.close()
    return messages


def _progress_bar() -> Any:
    with warnings.catch_warnings():
        # Of a notebook without widgets, where the plain bar serves.
        warnings.simplefilter("ignore")
        from tqdm.auto import tqdm
    return tqdm(total=1, leave=False, bar_format="{bar:20} {desc}")


class _Process:
    def __init__(self, command: list[str]) -> None:
        self.launch = (command, Path.cwd())
        self.errors = tempfile.TemporaryFile("a+b", 0)  # noqa: SIM115
        # In a session of its own, Ctrl-C reaches only Python, which decides.
        self.java = subprocess.Popen(
            command,
            bufsize=0,
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=None if {"VECGARCH_DEBUG", "VECGARCH_LOG"} & set(os.environ) else self.errors,
            env=_java.environment(),
            start_new_session=True,
        )
        assert self.java.stdin
        self.requests = self.java.stdin
        self.answers = io.BufferedReader(cast(io.RawIOBase, self.java.stdout), 1 << 16)

    def exchange(self, request: str) -> list[Message]:
        rest = memoryview(f"{request}\n".encode())
        # An engine that has died is found out by its silence.
        with suppress(OSError):
            while rest:
                rest = rest[self.requests.write(rest) :]
        return listen(self._line)

    def _line(self) -> bytes:
        line = self.answers.readline()
        # The JVM and its agents may print lines of their own.
        while line and not line.startswith(b'{"'):
            self.errors.write(line)
            line = self.answers.readline()
        if not line.endswith(b"\n"):
            code = self.java.wait()
            _java.require_recent_java()
            self.errors.seek(0)
            lines = self.errors.read().decode(errors="replace").splitlines()
            words = " ".join(line for line in lines if "incubator" not in line)[-_LAST_WORDS:]
            raise EngineError(
                f"The engine ended with code {code}; the next call starts another. {words}".strip()
            )
        return line

    def stop(self) -> None:
        """The engine ends with its input, and lets Spark tidy up."""
        self.requests.close()
        try:
            self.answers.close()
            self.java.wait(_SECONDS_TO_STOP)
        except subprocess.TimeoutExpired:
            pass
        finally:
            self.java.kill()
            self.java.wait()
            self.errors.close()


class _Engine:
    """This process's engine, which starts when it is needed."""

    def __init__(self) -> None:
        self.lock = threading.RLock()
        self.process: _Process | None = None
        self.inherited: list[_Process] = []

    def __call__(self, request: str) -> list[Message]:
        with self.lock:
            command = _java.command("org.vecgarch.engine.internal.Engine")
            # A JVM cannot follow a change of folder.
            if self.process and (
                self.process.launch != (command, Path.cwd()) or self.process.java.poll() is not None
            ):
                self.stop()
            self.process = self.process or _Process(command)
            try:
                return self.process.exchange(request)
            except BaseException:
                self.stop()
                raise

    def stop(self) -> None:
        process, self.process = self.process, None
        if process:
            process.stop()

    def disown(self) -> None:
        """After a fork, the engine is the parent's."""
        self.lock = threading.RLock()
        if self.process:
            self.process.requests.close()
            self.inherited.append(self.process)
        self.process = None


ENGINE = _Engine()
atexit.register(ENGINE.stop)
if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=ENGINE.disown)


def ask(request: Message, transport: Transport = ENGINE) -> Message:
    """The result of a request. Its notes become warnings, and a refusal an error."""
    *notes, last = transport(json.dumps({**request, "language": "python"}))
    for note in notes:
        warning = VecgarchWarning(note["warning"])
        warning.code = note["code"]
        warnings.warn(warning, stacklevel=_users_level())
    if "error" in last:
        raise (InputError if last["is_input"] else EngineError)(last["error"])
    return last


def _users_level() -> int:
    level = 1
    while sys._getframe(level).f_globals.get("__package__") == __package__:
        level += 1
    return level
