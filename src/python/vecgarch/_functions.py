"""Packs a user's function for the workers of a study."""

import inspect
import io
import linecache
import pickle
import sys
from base64 import b64encode
from collections.abc import Callable
from pathlib import Path
from types import CodeType, ModuleType
from typing import Any

import cloudpickle

from vecgarch._engine import Message
from vecgarch._errors import InputError


class _Packer(cloudpickle.CloudPickler):  # type: ignore[misc]
    """Also keeps each function's file and lines, which a traceback on an executor would lack."""

    def __init__(self, file: io.BytesIO) -> None:
        super().__init__(file)
        self.sources: dict[tuple[str, int], tuple[str, list[str]]] = {}

    def persistent_id(self, value: object) -> None:
        if isinstance(value, CodeType):
            lines = linecache.getlines(value.co_filename)
            self.sources[value.co_name, value.co_firstlineno] = value.co_filename, lines


def _neighbours(function: Callable[..., Any]) -> list[ModuleType]:
    """The modules in the script's folder or the function's, which an executor would not have."""
    homes = (inspect.getmodule(function), sys.modules.get("__main__"))
    folders = {Path.cwd(), *(Path(file).parent for file in map(_file, homes) if file)}
    folders = {own for own in folders if not {"site-packages", "dist-packages"} & set(own.parts)}
    folders.discard(Path(inspect.__file__).parent)
    return [
        module
        for name, module in list(sys.modules.items())
        if (file := _file(module)).endswith(".py")
        and Path(file).parent in folders
        and name == module.__name__ != "__main__"
    ]


def _file(module: ModuleType | None) -> str:
    return str(getattr(module, "__dict__", {}).get("__file__") or "")


def pack(function: Callable[..., Any]) -> Message:
    inner = getattr(function, "func", function)
    name = getattr(inner, "__name__", type(inner).__name__)
    packed = io.BytesIO()
    packer = _Packer(packed)
    known = cloudpickle.list_registry_pickle_by_value()
    added = [module for module in _neighbours(inner) if module.__name__ not in known]
    try:
        for module in added:
            cloudpickle.register_pickle_by_value(module)
        packer.dump(function)
    except (TypeError, pickle.PicklingError) as error:
        raise InputError(f"the function {name} cannot be sent to a worker: {error}") from error
    finally:
        for module in added:
            cloudpickle.unregister_pickle_by_value(module)
    paths = [str(Path(entry).absolute()) for entry in sys.path]
    code = pickle.dumps((paths, packer.sources, packed.getvalue()))
    return {"@": "function", "name": name, "code": b64encode(code).decode()}
