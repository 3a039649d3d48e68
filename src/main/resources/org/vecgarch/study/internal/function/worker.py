"""Runs one function of a study. Pipe.java has the format of its requests and answers."""

import functools
import hashlib
import math
import os
import pickle
import random
import re
import struct
import sys
import sysconfig
import traceback
import types
from collections.abc import Callable, Iterator, Mapping
from pathlib import Path
from typing import Any

import numpy as np

REQUESTS = os.fdopen(4, "rb")
ANSWERS = os.fdopen(3, "wb")
LIBRARIES = tuple(sysconfig.get_path(name) for name in ("stdlib", "platstdlib"))

# The packages that are the user's wherever they lie, and the functions that have been described.
OWN = {"__main__"}
MET: list[Any] = []

# The file and the lines of each pickled function, by its name and its first line.
SOURCES: dict[tuple[str, int], tuple[str, list[str]]] = {}


def read_int() -> int:
    return int(struct.unpack("<i", REQUESTS.read(4))[0])


def read() -> Any:
    tag = REQUESTS.read(1)
    if not tag:
        os._exit(0)
    size = read_int()
    if tag in b"tb":
        return REQUESTS.read(size).decode() if tag == b"t" else REQUESTS.read(size)
    if tag == b"a":
        shape = [read_int() for _ in range(size)]
        array = np.frombuffer(REQUESTS.read(8 * math.prod(shape)), "<f8").reshape(shape).copy()
        return array if shape else float(array)
    if tag == b"l":
        return [read() for _ in range(size)]
    if tag == b"m":
        return {read(): read() for _ in range(size)}
    return {b"i": size, b"f": bool(size), b"n": None}[tag]


def encode(value: Any) -> bytes:
    def head(tag: bytes, *sizes: int) -> bytes:
        return tag + struct.pack(f"<{len(sizes)}i", *sizes)

    if value is None:
        return head(b"n", 0)
    if isinstance(value, str):
        text = value.encode(errors="replace")
        return head(b"t", len(text)) + text
    if isinstance(value, tuple):
        return head(b"l", len(value)) + b"".join(map(encode, value))
    if isinstance(value, Mapping):
        entries = (encode(str(name)) + encode(entry) for name, entry in value.items())
        return head(b"m", len(value)) + b"".join(entries)
    array = np.asarray(value, dtype="<f8")
    return head(b"a", array.ndim, *array.shape) + array.tobytes()


def is_library(module: str) -> bool:
    file = getattr(sys.modules.get(module), "__file__", None)
    if module not in sys.modules or module.partition(".")[0] in OWN:
        return False
    return not file or file.startswith(LIBRARIES) or bool(re.search("(site|dist)-packages", file))


def names(code: types.CodeType) -> Iterator[str]:
    yield from code.co_names
    for inner in code.co_consts:
        if isinstance(inner, types.CodeType):
            yield from names(inner)


def describe(value: Any, seen: list[Any], wanted: tuple[str, ...] = ()) -> Any:
    """All that a value does, without what differs between runs, such as files and lines."""
    if value is None or isinstance(value, bool | int | float | complex | str | bytes):
        return value
    if isinstance(value, np.ndarray) and value.dtype != object:
        return value.shape, hashlib.sha256(value.tobytes()).digest()
    for place, other in enumerate([*MET, *seen]):
        if value is other:
            return place
    if isinstance(value, type | types.FunctionType):
        MET.append(value)
    inner = functools.partial(describe, seen=[*seen, value], wanted=wanted)
    if isinstance(value, set | frozenset):
        return sorted(repr(inner(entry)) for entry in value)
    if isinstance(value, list | tuple | Mapping):
        return list(map(inner, value.items() if isinstance(value, Mapping) else value))
    if isinstance(value, types.CodeType):
        return value.co_code, value.co_names, value.co_varnames, inner(value.co_consts)
    if isinstance(value, types.ModuleType):
        own = {} if is_library(value.__name__) else vars(value)
        return value.__name__, inner({name: own[name] for name in wanted if name in own})
    # A decorator's result, such as numba's, does what its function does.
    if not isinstance(value, type | types.FunctionType) and hasattr(value, "__wrapped__"):
        return inner(value.__wrapped__)
    if isinstance(value, types.FunctionType) and not is_library(value.__globals__["__name__"]):
        used = tuple(names(value.__code__))
        constants = [own for own in value.__code__.co_consts if own != value.__doc__]
        parts: list[Any] = [value.__code__.replace(co_consts=tuple(constants)), value.__defaults__]
        parts += [value.__kwdefaults__, [cell.cell_contents for cell in value.__closure__ or ()]]
        others = {name: value.__globals__[name] for name in used if name in value.__globals__}
        return inner([parts, others], wanted=used)
    if isinstance(value, type) and not is_library(value.__module__):
        methods = {name: own for name, own in vars(value).items() if name != "__doc__"}
        methods = {k: own for k, own in methods.items() if callable(own) or k[0] != "_"}
        return inner([sorted(methods.items()), value.__bases__])
    if isinstance(value, type | types.FunctionType | types.BuiltinFunctionType):
        return value.__qualname__
    try:
        return inner(value.fget if isinstance(value, property) else value.__reduce_ex__(2)[:3])
    except TypeError:
        return type(value).__qualname__


def load(file: str, name: str, code: bytes) -> Any:
    if file.endswith(".pickle"):
        paths, sources, packed = pickle.loads(code)
        SOURCES.update(sources)
        sys.path += paths
        return pickle.loads(packed)
    path = Path(file).absolute()
    sys.path.insert(0, str(path.parent))
    module = types.ModuleType(path.stem)
    module.__file__ = str(path)
    sys.modules.setdefault(path.stem, module)
    exec(compile(code, file, "exec"), vars(module))  # noqa: S102
    return getattr(module, name)


def located(frame: types.FrameType, line: int) -> traceback.FrameSummary:
    code = frame.f_code
    file, lines = SOURCES.get((code.co_name, code.co_firstlineno), (code.co_filename, []))
    return traceback.FrameSummary(
        file, line, code.co_name, line=lines[line - 1] if len(lines) >= line else None
    )


def answer(work: Callable[[], Any]) -> None:
    try:
        packed = encode((work(),))
    except Exception as error:  # noqa: BLE001
        frames = [located(*one) for one in traceback.walk_tb(error.__traceback__)]
        lines = traceback.format_list([one for one in frames if one.filename != "<string>"])
        packed = encode((f"{type(error).__name__}: {error}", "".join(lines)))
    ANSWERS.write(packed)
    ANSWERS.flush()


def main() -> None:
    loaded: list[Callable[..., Any]] = []

    def first(file: str, name: str, code: bytes) -> str:
        loaded.append(load(file, name, code))
        OWN.add(str(getattr(loaded[0], "func", loaded[0]).__module__).partition(".")[0])
        return hashlib.sha256(repr(describe(loaded[0], [])).encode()).hexdigest()

    def call(seed: int, draws: bool, values: list[Any], arguments: dict[str, Any]) -> Any:
        random.seed(seed)
        np.random.seed(seed)
        return loaded[0](*values, *([np.random.default_rng(seed)] if draws else []), **arguments)

    answer(functools.partial(first, *read()))
    while True:
        answer(functools.partial(call, *read()))


main()
