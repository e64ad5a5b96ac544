"""Parsing files: tables of means, and the rows, dates and amounts of logs."""
