"""Sweeps: a problem of two clusters for every d, or along a real parameter.

problem, pieces, quotients   what is asked, and the form of the answer
proving                      the steps from a family of problems to its proof; start here
axis, dimension, affine      every theta as a polynomial in the parameter
walking, complete            where the least of them changes, and the pieces between
points                       a grid of single proofs, where no polynomial is known
certificate                  a saved sweep, read back
"""
