"""Tables of drillholes, samples and variograms, as people and programs write them."""
