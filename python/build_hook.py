"""Builds what the wheel holds beside its Python: the engine's extension module, and the site's standalone script."""

import json
import os
import subprocess
import sys
import sysconfig
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface

SCRIPT = "wellfolded.standalone.js"
MODULE = "_engine.pyd" if sys.platform == "win32" else "_engine.abi3.so"


def build_module(root: Path, is_quick: bool) -> str:
    """Compiles the extension module, and returns the library's path."""
    command = ["cargo", "rustc", "--quiet", "--locked", "--lib", "--crate-type=cdylib", "--no-default-features"]
    command += ["--features=python", "--message-format=json-render-diagnostics"]
    command += ["--", "-Copt-level=0", "-Cdebuginfo=0"] if is_quick else ["--release", "--", "-Cstrip=symbols"]
    if sys.platform == "darwin":
        # Python's own symbols are found only when the module is loaded.
        command += ["-Clink-arg=-undefined", "-Clink-arg=dynamic_lookup"]
    environment = {**os.environ, "PYO3_PYTHON": sys.executable, "PYO3_BUILD_EXTENSION_MODULE": "1"}
    printed = subprocess.run(command, cwd=root, env=environment, check=True, stdout=subprocess.PIPE).stdout
    messages = [json.loads(line) for line in printed.splitlines()]
    library = [message for message in messages if message["reason"] == "compiler-artifact"][-1]
    return str(library["filenames"][0])


class WheelHook(BuildHookInterface):  # type: ignore[type-arg]
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        root = Path(self.root)
        # The tests set this, to get an unoptimised module and the site that is in dist/ already.
        is_quick = "WELLFOLDED_QUICK_WHEEL" in os.environ
        if not is_quick:
            # dist/ may hold a quick or an outdated build. Cargo compiles only what has changed.
            subprocess.run(["bash", "scripts/build"], cwd=root, check=True)
        build_data["force_include"][str(root / "dist" / SCRIPT)] = f"wellfolded/{SCRIPT}"
        build_data["force_include"][build_module(root, is_quick)] = f"wellfolded/{MODULE}"
        platform = sysconfig.get_platform().replace("-", "_").replace(".", "_")
        build_data.update(pure_python=False, tag=f"cp310-abi3-{platform}")
