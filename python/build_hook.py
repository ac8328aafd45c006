"""Puts the standalone script in the wheel, building the site first if that is out of date."""

import subprocess
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface

SCRIPT = "wellfolded.standalone.js"
SOURCES = ["src", "web", "assets"]


class SiteHook(BuildHookInterface):  # type: ignore[type-arg]
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        root = Path(self.root)
        script = root / "dist" / SCRIPT
        last_change = max(file.stat().st_mtime for folder in SOURCES for file in (root / folder).rglob("*"))
        if not script.exists() or script.stat().st_mtime < last_change:
            subprocess.run(["bash", "scripts/build"], cwd=root, check=True)
        build_data["force_include"][str(script)] = f"wellfolded/{SCRIPT}"
