"""Puts the engine into the wheel, and builds it first if its sources have changed."""

import shutil
import subprocess
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface

JARS = ("vecgarch.jar", "vecgarch-core.jar")


class EngineHook(BuildHookInterface):  # type: ignore[type-arg]
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        root = Path(self.root)
        jars = [root / "target" / name for name in JARS]
        sources = [root / "pom.xml", *(root / "src" / "main").rglob("*")]
        changed = max(path.stat().st_mtime for path in sources)
        if not all(jar.exists() and jar.stat().st_mtime >= changed for jar in jars):
            maven = shutil.which("mvn")
            if maven is None:
                raise SystemExit(
                    "vecgarch: installing from source needs Maven and JDK 17 to 21. "
                    "Install them, so that 'mvn' runs, or install a wheel, which needs neither."
                )
            arguments = ["-B", "-q", "-Dquick", "-Dmaven.test.skip", "package"]
            subprocess.run([maven, *arguments], cwd=root, check=True)
        if version != "editable":
            # The layout of the archive, in which the launcher finds its way.
            places = {jar: f"lib/{jar.name}" for jar in jars}
            places |= {root / folder: folder for folder in ("conf", "submit")}
            for source, place in places.items():
                build_data["force_include"][str(source)] = f"vecgarch/engine/{place}"
