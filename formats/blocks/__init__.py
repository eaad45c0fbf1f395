"""Block models in other programs' files."""
