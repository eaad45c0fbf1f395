"""The bench navigator."""
