"""Users' files become arrays, graphs and options. Knows no problem."""
