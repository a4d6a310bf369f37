"""The command `qmc`: one file for each of its commands."""
