"""Users' own states: `problem` poses them, and `rounding` and `ranks` make them exact."""
