"""Posing: from options and files to a problem that is complete and valid.

This is where the stage of reading ends. Each kind has a function `pose`, which gives the problem
and, beside it, an `Account` of what was read and of any doubts. No option travels further.
"""
