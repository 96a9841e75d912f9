"""Telling users' own states apart. docs/proofs/ensembles.md derives what is used here.

problem, states       what is asked, and the exact states that it is about
proving               the choice of a method; start here
general_sdp           any cost: a numerical solution, rounded to a feasible pair
helstrom              two states, to the digits that a small optimum needs
square_root_proof, weighted_root
                      independent pure states under the error cost
unambiguous           no wrong answer is allowed
exclusion, excluding_elements, nearby_states
                      that a state can be ruled out without fail
candidate             the cost of the user's own measurement
witness, certificate  what a method finds, and how it is written and read
measurement           the optimal measurement as matrices
sensitivity           how far the rounding of the input can move the optimum
span                  coordinates on the span of the states
    exact_matrix, linear_algebra
                      arithmetic without rounding
"""
