"""The tables and logs that users bring, turned into the arms' means over time."""
