"""What every part of the engine uses: arrays, errors, messages, units and the tile runner."""
