"""What a run says when it ends."""

from pathlib import Path

from incentive_bandits.changes import sources, words
from incentive_bandits.changes.comparison import compare
from incentive_bandits.dag.jobs import Jobs
from incentive_bandits.dag.receipts import Job
from incentive_bandits.support.errors import InputError

SPOKEN = ("verdict.txt", "conclusions.txt")


def closing_words(jobs: Jobs) -> str:
    """Only what lies behind this run's targets counts. Other files in the folder may be stale."""
    config = jobs.plan.config
    folder, results = Path(config.figures_dir), Path(config.results_dir)
    current = _current(jobs)
    made = [Path(file) for job in current for file in job.outputs]
    if not (own := [file for file in made if file.is_relative_to(folder)]):
        return "\nThis run brought no table or figure up to date."
    spoken = [file for name in SPOKEN for file in made if file.name == name and file.is_file()]
    lines = ["", *(file.read_text(encoding="utf-8") for file in spoken)]
    lines.append(f"The tables and figures are in {folder.absolute()}")
    if len(current) < len(jobs.needed):
        lines.append("Some of this target's files are still out of date, and were not compared.")
    try:
        changes = compare(sources.committed(folder), sources.in_folder(folder, own))
        same = changes.moved.empty and not changes.pictures()
        answer = words.told(changes, results)
    except InputError as error:
        same, answer = False, f"The results were not compared: {error}"
    if (report := folder / "report.html") in own:
        lines.append(f"Open {report.absolute()}")
    elif report.exists():
        unchanged = jobs.receipts.files_unchanged(str(report))
        if not (same if unchanged is None else unchanged):
            lines.append("The report there is out of date. To renew it, run without a target.")
    return "\n".join([*lines, "", answer])


def _current(jobs: Jobs) -> list[Job]:
    """With `--until` or `--omit-from`, a job can stay stale, and so can all that follows it."""
    current = list(jobs.needed.values())
    stale = [job for job in current if not jobs.receipts.is_current(job)]
    while stale:
        current = [job for job in current if job not in stale]
        files = {file for job in stale for file in job.outputs}
        stale = [job for job in current if files.intersection(job.inputs)]
    return current
