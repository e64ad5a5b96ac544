"""One module for each figure, so that an edit redraws that figure alone."""
