# snakemake --profile profiles/slurm
# Add your site's --slurm-account and --default-resources slurm_partition=... as needed.
executor: slurm
jobs: 50
latency-wait: 60

# One cluster job takes up to 60 simulations, or 12 of the paper's steps, and runs them one after another:
# this cap on a cluster job's memory leaves room for one at a time.
resources:
  mem_mb: 500
groups:
  simulate: simulations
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
group-components:
  simulations: 60
  aggregates: 12
  outputs: 12
