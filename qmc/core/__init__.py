"""What every part of the library shares: errors, checks, seeds, threads and progress."""
