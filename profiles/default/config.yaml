# Snakemake reads this by itself. docs/architecture.md gives the reasons at more length.

cores: all

# Most jobs take less time than starting Python, so Snakemake's threads hand them to a few warm
# processes. Without this, it would start itself anew for each.
force-use-threads: true
scheduler: greedy
max-jobs-per-timespan: 1000/1s

# With these two, the command that was killed is also the one that resumes. The workflow holds a
# lock of its own, which the operating system releases.
rerun-incomplete: true
nolock: true

show-failed-logs: true

# A reason can list hundreds of runs. `snakemake -n --quiet host` shows them.
quiet: [reason]
