"""Where the engine runs: the packages that it needs, and a Dask cluster."""
