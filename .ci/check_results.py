"""After a full reproduction: fail if agreement is lost or the committed numbers are stale."""

import subprocess
import sys

import pandas as pd

CELLS, MIN_AGREEING = 84, 82
PICTURES = (".pdf", ".png", ".html")  # Their bytes may differ on another platform.


def main() -> str | None:
    cells = pd.read_csv("paper_figures/comparison.csv").query("protocol == 'as_published'")
    if len(cells) != CELLS or cells["agrees"].sum() < MIN_AGREEING:
        return f"Only {cells['agrees'].sum()} of {len(cells)} cells agree; {MIN_AGREEING} must."
    command = ["git", "status", "--porcelain", "--untracked-files=all", "paper_figures"]
    changed = subprocess.check_output(command, text=True).splitlines()
    if stale := [line for line in changed if not line.endswith(PICTURES) or line.startswith("??")]:
        return "\n".join(
            ["The committed results are stale. Run `make reproduce`, and commit:", *stale]
        )
    print(
        f"The committed numbers are current. {len(changed)} pictures or pages differ.",
        *changed,
        sep="\n",
    )
    return None


if __name__ == "__main__":
    sys.exit(main())
