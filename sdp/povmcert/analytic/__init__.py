"""The paper's closed forms and published tables, to compare against."""
