"""Finds Java, Spark and the engine's files."""

import os
import re
import shlex
import shutil
import subprocess
from importlib.util import find_spec
from pathlib import Path

from vecgarch._errors import EngineError

_HERE = Path(__file__).resolve().parent
_INSTALLED = (_HERE / "engine").is_dir()

# An editable install runs from its checkout.
HOME = _HERE / "engine" if _INSTALLED else _HERE.parents[2]
LIB = HOME / ("lib" if _INSTALLED else "target")

_CLASS_PATHS = ("HADOOP_CONF_DIR", "YARN_CONF_DIR", "SPARK_DIST_CLASSPATH")
_JAVA_OPTIONS = ("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS")

_ADVICE = (
    "Install Java 17 or 21, such as with 'apt install default-jre-headless', "
    "'brew install openjdk@21' or 'conda install openjdk=21', or point JAVA_HOME at one."
)


def conf(name: str) -> Path:
    """The path of a shipped study file or sample, such as ``backtest.conf``."""
    return HOME / "conf" / name


def spark_home() -> Path | None:
    """The Spark that SPARK_HOME names, else pyspark's, else the checkout's."""
    if os.environ.get("SPARK_HOME"):
        return Path(os.environ["SPARK_HOME"])
    pyspark = find_spec("pyspark")
    home = Path(pyspark.origin).parent if pyspark and pyspark.origin else LIB / "spark"
    return home if (home / "jars").is_dir() else None


def _java() -> str:
    home = os.environ.get("JAVA_HOME")
    java = shutil.which("java", path=Path(home) / "bin" if home else None)
    if java is None:
        place = f"in JAVA_HOME, which is {home}" if home else "on the PATH"
        raise EngineError(f"vecgarch needs Java, and found none {place}. {_ADVICE}")
    return java


def require_recent_java() -> None:
    """Asking takes a JVM's start, so it waits until one has failed."""
    java = _java()
    about = subprocess.run([java, "-version"], capture_output=True, text=True, check=False)
    version = re.search(r'version "(?:1\.)?(\d+)', about.stderr + about.stdout)
    if version is None or int(version[1]) < 17:
        found = f"is Java {version[1]}" if version else "does not run"
        raise EngineError(f"vecgarch needs Java 17 or later, and {java} {found}. {_ADVICE}")


def command(main_class: str) -> list[str]:
    """What runs one of the engine's classes, with Spark if there is one."""
    spark = spark_home()
    jars = [LIB / "vecgarch-core.jar"]
    if spark and (spark / "jars").is_dir():
        jars = [LIB / "vecgarch.jar", spark / "jars" / "*"]
        jars += [Path(os.environ[name]) for name in _CLASS_PATHS if os.environ.get(name)]
        jars.append(Path(os.environ.get("SPARK_CONF_DIR") or spark / "conf"))
    own = os.environ.get("VECGARCH_JAVA_OPTIONS", "")
    chosen = " ".join([own, *(os.environ.get(name, "") for name in _JAVA_OPTIONS)])
    memory = os.environ.get("VECGARCH_MEMORY")
    return [
        _java(),
        f"@{HOME / 'submit' / 'engine.options'}",
        f"-Dlog4j2.configurationFile={conf('log4j2.properties').as_uri()}",
        *([f"-Xmx{memory}"] if memory else []),
        # The default collector lets a loop of small fits take a gigabyte.
        *([] if re.search(r"Use\w+GC", chosen) else ["-XX:+UseSerialGC"]),
        # On Windows, a backslash is part of a path.
        *shlex.split(own if os.name == "posix" else own.replace("\\", "\\\\")),
        "-cp",
        os.pathsep.join(map(str, jars)),
        main_class,
    ]


def environment() -> dict[str, str]:
    """Ours, with Spark's home, and a locale in which Java can spell any file's name."""
    variables = dict(os.environ)
    if spark := spark_home():
        variables["SPARK_HOME"] = str(spark)
    locale = variables.get("LC_ALL") or variables.get("LC_CTYPE") or variables.get("LANG")
    if locale in (None, "", "C", "POSIX"):
        variables["LC_ALL"] = "C.UTF-8"
    return variables
