"""Checks of an estimate against its samples."""
