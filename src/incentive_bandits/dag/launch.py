"""Running the packaged workflow from any folder."""

import signal
import subprocess
import sys
from pathlib import Path

import yaml

from incentive_bandits.support.errors import INTERRUPTED
from incentive_bandits.support.files import project_root, write_atomically


def reproduce(folder: Path, cores: int, smoke: bool, config: Path | None) -> int:
    """Run Snakemake in `folder`, and return its exit status."""
    root = project_root()
    files = [root / "config" / "smoke.yaml"] * smoke
    if config:
        files.append(_checked_copy(config, [root / "config" / "config.yaml", *files], folder))
    command = [
        *(sys.executable, "-P", "-m", "snakemake", "--snakefile", str(root / "Snakefile")),
        *("--cores", str(cores)),
        *(["--configfile", *map(str, files)] if files else []),
        *("--config", "figures_dir=paper_figures", "results_dir=results"),
    ]
    folder.mkdir(parents=True, exist_ok=True)
    # The workflow shows its own progress, on this process's streams.
    process = subprocess.Popen(command, cwd=folder)
    try:
        return process.wait()
    except KeyboardInterrupt:
        try:
            process.wait(timeout=1)  # A terminal has sent it the signal too.
        except subprocess.TimeoutExpired:
            process.send_signal(signal.SIGINT)
            process.wait()
        return INTERRUPTED


def _checked_copy(config: Path, earlier: list[Path], folder: Path) -> Path:
    """The user's config as plain YAML, which Snakemake can read from its own working folder."""
    from incentive_bandits.dag.config import load_config, read_layer  # These import numba.
    from incentive_bandits.dag.plan import Plan
    from incentive_bandits.dag.studies import Studies

    # Planned here once, so that errors name the user's own file.
    plan = Plan(*load_config([*earlier, config], {}), tell=lambda notice: None)
    Studies(plan)
    layer, _ = read_layer(config)
    if "experiments" in layer:
        layer["experiments"] = [str(Path(file).absolute()) for file in layer["experiments"]]
    for key in sorted({"figures_dir", "results_dir"} & set(layer)):
        print(f"note: --out takes the place of {key} in {config}.", file=sys.stderr)
    copy = folder.absolute() / "results" / "config.yaml"
    write_atomically({copy: yaml.safe_dump(layer, sort_keys=False).encode()})
    return copy
