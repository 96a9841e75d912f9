"""The paper's claims beside our values, chapter by chapter."""
