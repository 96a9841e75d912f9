"""Work on many problems: scans, the search for counterexamples, simulation."""
