"""Running the examples of a page, to check or renew the outputs that it shows.

As a script, this rewrites those outputs and copies their pictures into docs/.
"""

import os
import re
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

import platformdirs

ROOT = Path(__file__).parents[1]
PAGES = ("README.md", "docs/api.md")
PICTURES = {
    "sweep.png": "docs/sweep.png",
    "results/mine/as_written/figure2.png": "docs/own_policy.png",
}


def with_fresh_outputs(page, folder):
    """The page's text, after its blocks have been run in `folder`.

    A block that opens with a file's name is saved under it. A `console` block is one command, after
    a `$`, and then what it prints. A `snakemake` command is run as if in a checkout.
    """
    path = os.pathsep.join([str(Path(sys.executable).parent), os.environ["PATH"]])
    environment = os.environ | {"PATH": path, "PYTHONPATH": str(ROOT / "src")}
    environment.setdefault("NUMBA_CACHE_DIR", platformdirs.user_cache_dir())

    def run(block):
        language, code = block.groups()
        if name := re.match(r"# (\w+\.\w+)\n", code):
            (folder / name[1]).write_text(code)
        if language == "sh" and code.startswith("snakemake "):
            command = [*code.split(), "--snakefile", ROOT / "Snakefile"]
            subprocess.run(command, cwd=folder, env=environment, check=True, capture_output=True)
        if language != "console":
            return block[0]
        command = code.partition("\n")[0]
        shell = ["sh", "-ec", command.removeprefix("$ ")]
        printed = subprocess.check_output(shell, cwd=folder, env=environment, text=True)
        return f"```console\n{command}\n{printed}```"

    return re.sub(r"```(\w+)\n(.*?)```", run, (ROOT / page).read_text(), flags=re.DOTALL)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        for page in PAGES:
            (ROOT / page).write_text(with_fresh_outputs(page, Path(scratch)))
        for made, kept in PICTURES.items():
            shutil.copy(Path(scratch, made), ROOT / kept)
