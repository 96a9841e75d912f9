"""The language of formulas: its syntax and its arithmetic."""
