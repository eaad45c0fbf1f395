"""Triangle meshes: their topology, repair, faults and sections."""
