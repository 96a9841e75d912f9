"""The part for problems that split into blocks. Read the part for ensembles first.

Then read it in this order, beside docs/proofs/blocks.md. Of the last three, one is enough.

    block         one block, as an ensemble of its own, and its share of the optimum
    certificate   the keys, and the sum over the blocks
    hypotheses    the blocks of a list of clusterings; it uses `../two_clusters`
    copies        the blocks of many copies of some states
    diagonal      the blocks of states that are block-diagonal
"""
