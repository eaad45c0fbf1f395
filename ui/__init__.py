"""Toolbars, docks and icons."""
