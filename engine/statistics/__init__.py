"""What the samples say before anything is estimated."""
