"""What users write: YAML, sweeps and their own Python files, checked and turned into runs."""
