"""Problems that split into blocks. docs/proofs/blocks.md derives what is used here.

problem        what is asked, and each block as an ensemble of its own
proving        the ensembles' proofs, summed; start here
hypotheses     the blocks of a list of clusterings
copies         the blocks of many copies of some states
diagonal       the blocks of states that are block-diagonal
certificate    the sections of the certificate, written and read
measurement    the optimal measurement on the full space
"""
