"""Runs the engine inside the driver of a PySpark session."""

import os
from importlib.metadata import version
from typing import TYPE_CHECKING, Any

from vecgarch._engine import Message, Transport, listen
from vecgarch._errors import EngineError
from vecgarch._java import LIB

if TYPE_CHECKING:
    from pyspark.sql import SparkSession

_CALL = "org.vecgarch.engine.internal.SessionCall"
_HOST = "org.vecgarch.spark.internal.runner.SessionHost"


def is_connect(spark: "SparkSession") -> bool:
    return ".connect." in type(spark).__module__


def _add_jar(jvm: Any) -> None:
    """Spark's own threads read the tasks' results through the loader that spark-submit made."""
    if int(jvm.System.getProperty("java.specification.version").split(".")[0]) < 17:
        raise EngineError("vecgarch needs Java 17 or later, and this session's Spark has an older")
    loader = jvm.Thread.currentThread().getContextClassLoader()
    if loader.getResource(_CALL.replace(".", "/") + ".class") is not None:
        held = loader.loadClass(_CALL).getPackage().getImplementationVersion()
        if held != version("vecgarch"):
            raise EngineError(
                f"this session holds the jar of vecgarch {held}, and the package is "
                f"{version('vecgarch')}; start the session again, with {LIB / 'vecgarch.jar'}"
            )
        return
    outermost = None
    while loader is not None:
        if loader.getClass().getName().endswith((".MutableURLClassLoader", "FirstURLClassLoader")):
            outermost = loader
        loader = loader.getParent()
    jar = LIB / "vecgarch.jar"
    if outermost is None or not jvm.java.io.File(os.fspath(jar)).exists():
        raise EngineError(f"this session cannot load a jar once it runs; attach {jar} to it")
    outermost.addURL(jvm.java.net.URL(jar.as_uri()))


def transport(spark: "SparkSession") -> Transport:
    jvm: Any = spark._jvm
    _add_jar(jvm)

    def exchange(request: str) -> list[Message]:
        call = getattr(jvm, _CALL)(getattr(jvm, _HOST)(spark._jsparkSession), request)
        try:
            return listen(call.next)
        except BaseException:
            call.cancel()
            raise

    return exchange
