"""The evidence that an estimate is good, and what may be claimed of it."""
