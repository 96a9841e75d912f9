"""From a sheet of cells to the tables that it may hold. Every reader of sheets takes this path."""
