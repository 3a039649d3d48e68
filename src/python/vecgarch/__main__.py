"""The ``vecgarch`` command."""

import os
import signal
import subprocess
import sys

from vecgarch import _java
from vecgarch._errors import EngineError

_BAD_INPUT = 2


def _needs_spark_submit(arguments: list[str]) -> bool:
    wanted = arguments[:1] in (["run"], ["sql"]) or any("://" in word for word in arguments)
    return wanted and not {"-h", "--help"} & set(arguments)


def _run(arguments: list[str]) -> int:
    environment = _java.environment()
    if _needs_spark_submit(arguments) and "SPARK_HOME" in environment and os.name == "posix":
        if not any(word.startswith("--master") for word in arguments) and (
            "SPARK_HOME" not in os.environ
        ):
            environment.setdefault("SPARK_LOCAL_IP", "127.0.0.1")
        # spark-submit asks this Python where its pyspark is.
        environment.setdefault("PYSPARK_PYTHON", sys.executable)
        launcher = str(_java.HOME / "submit" / "vecgarch")
        os.execvpe("bash", ["bash", launcher, *arguments], environment)
    _java.require_recent_java()
    command = [*_java.command("org.vecgarch.cli.Main"), *arguments]
    with subprocess.Popen(command, env=environment, stderr=subprocess.PIPE) as java:
        # On Windows, Ctrl-C reaches Java by itself, and cannot be sent.
        for number in (signal.SIGINT, signal.SIGTERM) if os.name == "posix" else ():
            signal.signal(number, lambda received, _: java.send_signal(received))
        for line in java.stderr or ():
            # The JVM's notice of the vector module cannot be switched off.
            if not line.startswith(b"WARNING: Using incubator modules"):
                sys.stderr.buffer.write(line)
                sys.stderr.flush()
    return java.returncode


def main() -> int:
    try:
        return _run(sys.argv[1:])
    except EngineError as error:
        print(f"vecgarch: {error}", file=sys.stderr)
        return _BAD_INPUT


if __name__ == "__main__":
    sys.exit(main())
