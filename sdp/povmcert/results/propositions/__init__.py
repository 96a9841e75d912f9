"""A result as a proposition for a paper. Each kind of problem states what it has."""
