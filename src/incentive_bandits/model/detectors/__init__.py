"""The tests for change. Each file is one, named by its `kind`: see `model/detector.py`."""
