"""Puts the standalone script in the wheel, from a fresh release build of the site."""

import subprocess
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface

SCRIPT = "wellfolded.standalone.js"


class SiteHook(BuildHookInterface):  # type: ignore[type-arg]
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        root = Path(self.root)
        # dist/ may hold a quick or an outdated build. Cargo compiles only what has changed.
        subprocess.run(["bash", "scripts/build"], cwd=root, check=True)
        build_data["force_include"][str(root / "dist" / SCRIPT)] = f"wellfolded/{SCRIPT}"
