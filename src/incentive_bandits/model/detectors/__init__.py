"""The tests for change. To add one, write its module and list it here."""

DETECTORS = {
    "glr": "GLR",
    "cusum": "CUSUM",
    "halves": "Halves",
}
