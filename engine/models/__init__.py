"""Changes to a block model's cells and codes."""
