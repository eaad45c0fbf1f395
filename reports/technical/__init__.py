"""The technical report of a study, which is made from what its steps have already written."""
