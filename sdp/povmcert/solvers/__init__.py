"""The SDP in general. Knows no kind of problem, and nothing here is trusted by the checker."""
