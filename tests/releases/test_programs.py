"""Programs that were written for earlier releases still run, and give the same numbers."""

import hashlib
import os
import shutil
import subprocess
import sys
from pathlib import Path

import matplotlib as mpl
import pytest
from helpers import COMPILED, ROOT

HERE = Path(__file__).parent
# If a program fails, mend the package and not the program. A new release adds a line here.
SHA256 = {
    "program_1fbe6b0": "cc0701f88ab62ebbb4cba6674d6cfe8cc68a38bec8b0447ea6396cfd5701d556",
    "program_5128c77": "9263f11b3b7903a5089a5dd131b250bbf5d749e566bc0963e0ca3b4a3d6ff70f",
    "program_0c113d2": "4c8ea9c3a6e43385a2a6a3e24ecf53a7718ddbfe85682e7c8fa45cdfda90070a",
    "program_b114a63": "a5ccabc169707d0ea828f6f9d0b180546d35e53f699ebc16fce1954a631fe377",
}


def test_no_program_has_been_edited_added_or_removed():
    texts = {file.stem: file.read_text(encoding="utf-8") for file in HERE.glob("program_*.py")}
    assert {
        name: hashlib.sha256(text.encode()).hexdigest() for name, text in texts.items()
    } == SHA256


@pytest.mark.slow
@pytest.mark.parametrize(
    ("name", "imported"),
    # The first two have numbers of their own for an import, which once hung.
    [*((name, False) for name in SHA256), *((name, True) for name in list(SHA256)[:2])],
)
def test_a_program_gives_the_numbers_of_its_release(name, imported, tmp_path):
    shutil.copy(HERE / f"{name}.py", tmp_path)
    environment = os.environ | {
        "HOME": str(tmp_path),
        "PATH": os.pathsep.join([str(Path(sys.executable).parent), os.environ["PATH"]]),
        "PYTHONPATH": str(ROOT / "src"),
        # These would move with the home directory, and be built again.
        "NUMBA_CACHE_DIR": COMPILED,
        "MPLCONFIGDIR": mpl.get_cachedir(),
    }
    done = subprocess.run(
        [sys.executable, *(["-c", f"import {name}"] if imported else [f"{name}.py"])],
        cwd=tmp_path,
        env=environment,
        capture_output=True,
        text=True,
        timeout=900,  # Tells a deadlock from none.
    )
    assert done.returncode == 0, done.stderr[-4000:]
    assert done.stdout.endswith("all numbers match\n")
