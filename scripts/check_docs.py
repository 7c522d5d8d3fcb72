"""Runs the commands in the README and docs/, and checks their links.

A `sh` block must succeed, and print the `text` block that directly follows it, if there is one. It
is skipped if the line before it is `<!-- not run: REASON -->`.
"""

import os
import re
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
BLOCK = re.compile(
    r"^(<!-- not run: [^\n]* -->\n+)?```sh\n(.*?)^```\n(?:\n```text\n(.*?)^```$)?",
    re.MULTILINE | re.DOTALL,
)
LINK = re.compile(r"\]\((?!\w+:)([^)#\s]+)[^)\s]*\)")


def fault(command: str, shown: str, scratch: Path) -> str | None:
    """What goes wrong when `command` is run, if anything."""
    release = Path(os.environ.get("CARGO_TARGET_DIR", ROOT / "target")) / "release"
    result = subprocess.run(
        ["bash", "-euo", "pipefail", "-c", command],
        cwd=ROOT if "cargo " in command else scratch,
        env={**os.environ, "PATH": f"{release}{os.pathsep}{os.environ['PATH']}"},
        stdin=subprocess.DEVNULL,
        capture_output=True,
        text=True,
        check=False,
    )
    if result.returncode != 0:
        return f"it ended with code {result.returncode}:\n{result.stderr}"
    if shown and result.stdout.rstrip() != shown.rstrip():
        return f"it printed this instead:\n{result.stdout}"
    return None


def main() -> int:
    subprocess.run(["cargo", "build", "--release", "--locked"], cwd=ROOT, check=True)
    passed = failed = 0
    with tempfile.TemporaryDirectory() as folder:
        scratch = Path(folder)
        shutil.copytree(
            ROOT / "examples", scratch / "examples", ignore=shutil.ignore_patterns("plugin")
        )
        shutil.copytree(ROOT / "core" / "include", scratch / "core" / "include")
        for path in [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]:
            page = path.read_text(encoding="utf-8")
            faults = {
                command: fault(command, shown, scratch)
                for skipped, command, shown in BLOCK.findall(page)
                if not skipped
            }
            for link in LINK.findall(page):
                faults[link] = None if (path.parent / link).exists() else "no such file"
            for subject, reason in faults.items():
                if reason:
                    print(f"{path.relative_to(ROOT)}: {subject.strip()}\n{reason}")
                failed += reason is not None
                passed += reason is None
    print(f"docs: {passed} passed, {failed} failed")
    return int(failed > 0)


if __name__ == "__main__":
    sys.exit(main())
