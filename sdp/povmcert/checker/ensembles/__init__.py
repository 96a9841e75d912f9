"""The part for users' own states. Its specification is docs/proofs/ensembles.md.

For version 1, read `../matrices`, `problem` and `certificate`. For version 2, also read `algebra`,
`frames`, and the file of the proof's method:

problem       the `problem` section: the states, their cost and their prior
certificate   the keys, and the check
algebra       exact complex matrices
frames        coordinates for the states: exact ones, and orthonormal ones that are nearly exact
general       the methods `dense` and `helstrom`
roots         the method `square-root`
errorless     the methods `unambiguous`, `unidentifiable` and `certain`
candidate     a measurement of the user's own; it needs `../measurements` and `../pretty_good`
"""
