"""The paper's figures. Each module stands alone, so that an edit to one redraws no other."""
