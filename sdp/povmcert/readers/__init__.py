"""Users' files and objects as arrays, priors, costs and graphs. No file is ever run, but a cost
function's.

One path serves every table:

    sources    bytes, or an object, become a sheet of cells or a workspace of variables
    cells      what one cell is: a number, a label, or empty
    sheets     text becomes rows of cells
    blocks     those rows as a rectangle, without what `titles` shows to be no data
    tables     the ways to cut those into numbers and their labels
    layouts    the ways in which numbers can hold kets or matrices
    readings   physics tests each way; one is taken, with a warning of any other that fits
    asides     a warning where a title or a comment speaks against the reading
    names      two files that name things are joined by name

`states`, `gram`, `measurements`, `costs`, `priors` and `graphs` each say what they need of it.
"""
