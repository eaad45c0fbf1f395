"""The colour scales of the open project, and their editor."""
