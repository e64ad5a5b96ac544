# snakemake --profile profiles/slurm
# docs/workflow.md shows how to add your account and partition.
executor: slurm
jobs: 50
latency-wait: 60

# A cluster job takes several of the workflow's jobs, and runs them one after another. This cap on
# its memory leaves room for one at a time.
resources:
  mem_mb: 1000
groups:
  simulate: simulations
  simulate_study: studies
  aggregate_table: aggregates
  aggregate_figure: aggregates
  compare: outputs
  verdict: outputs
  table1: outputs
  table2: outputs
  table3: outputs
  figure1: outputs
  figure2: outputs
  figure3: outputs
  figure4: outputs
  figure5: outputs
  figure6: outputs
  comparison_figure: outputs
  errors_figure: outputs
  audit_figure: outputs
  beyond_figure: outputs
group-components:
  simulations: 25
  studies: 8
  aggregates: 12
  outputs: 12
