"""Running the packaged workflow from any folder."""

import re
import subprocess
import sys
from pathlib import Path

import yaml
from tqdm import tqdm

from incentive_bandits.files import write_atomically
from incentive_bandits.fingerprint import PACKAGE


def reproduce(folder: Path, cores: int, smoke: bool, config: Path | None) -> int:
    """Run Snakemake in `folder`, and return its exit status."""
    packaged = PACKAGE / "_workflow"
    root = packaged if packaged.is_dir() else PACKAGE.parents[1]  # An editable install has none.
    files = [root / "config" / "smoke.yaml"] * smoke
    if config:
        files.append(_checked_copy(config, [root / "config" / "config.yaml", *files], folder))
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


def _checked_copy(config: Path, earlier: list[Path], folder: Path) -> Path:
    """The user's config as plain YAML, which Snakemake can read from its own working folder."""
    from incentive_bandits.dag.config import load_config, read_layer  # These import numba.
    from incentive_bandits.dag.plan import checked_plan

    checked_plan(*load_config([*earlier, config], {}))  # Errors then name the user's own file.
    layer, _ = read_layer(config)
    if "experiments" in layer:
        layer["experiments"] = [str(Path(file).absolute()) for file in layer["experiments"]]
    for key in sorted({"figures_dir", "results_dir"} & set(layer)):
        print(f"note: --out takes the place of {key} in {config}.", file=sys.stderr)
    copy = folder.absolute() / "results" / "config.yaml"
    write_atomically({copy: yaml.safe_dump(layer, sort_keys=False).encode()})
    return copy
