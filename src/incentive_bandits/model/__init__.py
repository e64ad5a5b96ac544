"""The simulator. It knows nothing of the paper, plots or Snakemake."""
