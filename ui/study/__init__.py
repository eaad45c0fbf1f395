"""The study dock, with its grid of metals by domains."""
