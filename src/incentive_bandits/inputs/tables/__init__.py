"""Environments from data: tables of means, and logs of events."""
