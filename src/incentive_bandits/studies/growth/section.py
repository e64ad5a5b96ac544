"""What the study's section of the report shows."""
