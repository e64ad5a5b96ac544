"""The paper's experiments: which runs they need, and how the results compare."""
