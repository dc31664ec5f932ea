"""What every topic rests on: errors, checks, constants, paths, tables, threads and CSV."""
