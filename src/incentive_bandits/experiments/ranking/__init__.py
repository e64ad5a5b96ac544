"""`compare`: a short list of schemes and a user's own, ranked by cost on one problem."""
