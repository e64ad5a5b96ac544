"""After `snakemake notebooks`: fail if the outputs of a committed notebook are stale."""

import json
import sys
from pathlib import Path
from typing import Any


def shown(file: Path) -> list[Any]:
    """Each cell's outputs. A picture counts by its presence, as its bytes vary by platform."""
    cells = json.loads(file.read_text(encoding="utf-8"))["cells"]
    outputs = [cell.get("outputs", []) for cell in cells]
    for output in (output for own in outputs for output in own):
        if "image/png" in output.get("data", {}):
            output["data"]["image/png"] = ""
    return outputs


def main() -> str | None:
    fresh = Path("results/notebooks")
    committed = sorted(Path("notebooks").glob("*.ipynb"))
    if stale := [str(file) for file in committed if shown(file) != shown(fresh / file.name)]:
        return "\n".join(["These notebooks are stale. Run `make examples`, and commit:", *stale])
    print(f"The outputs of all {len(committed)} notebooks are current.")
    return None


if __name__ == "__main__":
    sys.exit(main())
