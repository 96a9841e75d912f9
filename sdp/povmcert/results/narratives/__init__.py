"""A proof in words: a file for each kind of problem, and one for what they all say."""
