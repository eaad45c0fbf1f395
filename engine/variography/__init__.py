"""Experimental variograms, and fitting a model to samples."""
