"""The files of a saved study: what they hold, the copies of its sources, and its lock."""
