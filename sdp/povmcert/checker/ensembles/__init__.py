"""The part for users' own states. Read `../matrices` first, and then:

problem       the `problem` section: the states, their cost and their prior
certificate   the keys, and the check
"""
