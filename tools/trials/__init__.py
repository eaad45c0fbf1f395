"""Trials of the defaults: generated deposits whose truth is known, run through Processing."""
