"""A generated deposit whose true grades are known."""
