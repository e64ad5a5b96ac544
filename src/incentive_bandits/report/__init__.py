"""The page that evaluators read."""
