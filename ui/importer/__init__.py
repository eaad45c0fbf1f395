"""The preview of drillhole tables and their holes, beside the form of a dialog."""
