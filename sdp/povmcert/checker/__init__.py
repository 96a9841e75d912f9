"""The stand-alone checker: the standard library only, integers and fractions only.

Read the core first, in this order, beside docs/certificates.md:

    reading    strict JSON and exact numbers
    verify     the format, and which part a certificate goes to
    command    the command line
    listed     priors and costs that a certificate lists

Then read the one part that `verify` names for your certificate. Its `__init__.py` gives its own
order, and says if it needs another part or one of these:

    matrices       proofs for the general SDP
    formulas       a cost that is a formula
    measurements   a candidate measurement
    pretty_good    the pretty-good measurement, where no symmetry gives it
"""
