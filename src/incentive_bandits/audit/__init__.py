"""Studies of whether the paper's conclusions hold."""
