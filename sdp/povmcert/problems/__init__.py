"""One small interface, and behind it a folder for each kind of problem."""
