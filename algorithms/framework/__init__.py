"""What every algorithm is built on: parameters, a run, and its outputs."""
