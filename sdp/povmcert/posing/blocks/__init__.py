"""Problems that split into blocks.

hypotheses   a list of clusterings, for `certify`
states       the choice for `discriminate`, and many copies
powers       copies of kets that only rounding makes independent
diagonal     states that are block-diagonal
"""
