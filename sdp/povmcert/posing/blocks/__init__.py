"""Problems that split into blocks.

hypotheses   a list of clusterings, for `certify`
states       the choice for `discriminate`, and many copies
diagonal     states that are block-diagonal
"""
