"""One file a page: controls, calls into `qmc`, a figure and a sentence."""
