"""Errors, atomic files and fingerprints, which every other part uses."""
