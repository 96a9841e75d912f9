"""Users' files and objects as arrays, priors, costs and graphs. No file is ever run, but a cost
function's.

One path serves every table:

    formats            bytes, or an object, become a sheet of cells or a workspace of variables
    cells              what one cell is: a number, a label, or empty
    tables/outline     what a line could be, as judged by the usual row
    tables/titles      the rows, parted from their header and from what is no data
    tables/blocks      those rows as a rectangle
    tables/headers     whether its first row is a header or data
    tables/cuts        the ways to cut it into a `Table` of numbers and labels
    readings           physics tests each way; one is taken, with a warning of any other that fits
    tables/leftovers   what was left out, and with `asides`, what speaks against the reading
    names              two files that name things are joined by name

`ensembles`, `costs`, `priors`, `hypotheses` and `graphs` each bring their own test of physics.
"""
