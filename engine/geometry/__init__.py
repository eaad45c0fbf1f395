"""Ellipsoids, blocks, meshes and the volumes that they share."""
