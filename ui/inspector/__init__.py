"""The block inspector."""
