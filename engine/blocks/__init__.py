"""Blocks and their grid: describing them, finding them, and inferring the grid."""
