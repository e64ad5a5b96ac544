"""The built-in policies. Each file is one, named by its `kind`: see `model/policy.py`."""
