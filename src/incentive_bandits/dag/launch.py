"""Running the packaged workflow from any folder."""

import re
import subprocess
import sys
from pathlib import Path

from tqdm import tqdm

from incentive_bandits.fingerprint import PACKAGE


def reproduce(folder: Path, cores: int, smoke: bool, config: Path | None) -> int:
    """Run Snakemake in `folder`, and return its exit status."""
    packaged = PACKAGE / "_workflow"
    root = packaged if packaged.is_dir() else PACKAGE.parents[1]  # An editable install has none.
    files = [root / "config" / "smoke.yaml"] * smoke + ([config.absolute()] if config else [])
    if config:
        from incentive_bandits.dag.config import load_config

        load_config([root / "config" / "config.yaml", *files], {})  # Before Snakemake trips on it.
    command = [
        *(sys.executable, "-m", "snakemake", "--snakefile", str(root / "Snakefile")),
        *("--cores", str(cores), "--quiet", "rules", "host"),
        *(["--configfile", *map(str, files)] if files else []),
        *("--config", "figures_dir=paper_figures", "results_dir=results"),
    ]
    folder.mkdir(parents=True, exist_ok=True)
    with (
        subprocess.Popen(
            command, cwd=folder, stderr=subprocess.PIPE, stdout=subprocess.PIPE, text=True
        ) as process,
        tqdm(unit="job", leave=False, disable=None) as bar,
    ):
        assert process.stderr is not None and process.stdout is not None
        for line in process.stderr:
            if progress := re.match(r"(\d+) of (\d+) steps", line):
                bar.total = int(progress[2])
                bar.update(int(progress[1]) - bar.n)
            elif not re.match(r"\[.*\]$|Finished job|Select jobs|Execute \d+ jobs", line):
                bar.write(line, file=sys.stderr, end="")
        closing = process.stdout.read()
    verdict = folder / "paper_figures" / "verdict.txt"
    if process.returncode == 0 and not closing and not config:  # There was nothing to be done.
        closing = f"{verdict.read_text(encoding='utf-8')}\nResults are in {verdict.parent}\n"
    print(closing, end="")
    return process.returncode
