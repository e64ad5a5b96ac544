"""What a run says when it ends."""

from pathlib import Path


def closing_words(folder: Path, since: float, judged: bool) -> str:
    """The verdict, if this run reached it, and where to look.

    `judged` says whether the config has a verdict at all. If not, one in the folder is another's.
    """
    verdict, report = folder / "verdict.txt", folder / "report.html"
    made = [file for file in (verdict, report) if file.is_file() and file.stat().st_mtime >= since]
    lines = [""]
    if made and judged and verdict.is_file():
        lines.append(verdict.read_text(encoding="utf-8"))
    lines.append(f"The tables and figures are in {folder.absolute()}")
    if report in made:
        lines.append(f"Open {report.absolute()}")
    return "\n".join([*lines, ""])
