"""The paper's problem: N systems, each in one of two unknown states."""
