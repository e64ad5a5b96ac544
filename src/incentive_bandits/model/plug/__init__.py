"""The plug for users' own policies and drifts."""
