"""The Processing algorithms: one file each, in a folder for each toolbox group."""
