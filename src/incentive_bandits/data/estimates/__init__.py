"""From the events of a log to each arm's mean in each period, and how sure those means are."""
