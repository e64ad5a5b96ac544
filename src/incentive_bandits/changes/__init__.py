"""Saying whether results have changed, and whether by more than another seed would move them."""
