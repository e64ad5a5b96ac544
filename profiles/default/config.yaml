# Snakemake reads this by itself. docs/workflow.md gives the reasons at more length.

default-resources:
  mem_mb: 1000
  disk_mb: 100
  runtime: 5 # minutes

# Most jobs take less time than starting Python, so Snakemake's threads hand them to a few warm
# processes. Without this, it would start itself anew for each.
force-use-threads: true
scheduler: greedy

# Outputs are written atomically, so the command that was interrupted can simply resume.
rerun-incomplete: true

# Our receipts hash every input already.
max-checksum-file-size: 0

show-failed-logs: true

# A reason can list dozens of runs. `snakemake -n --quiet host` shows them.
quiet: [reason]
