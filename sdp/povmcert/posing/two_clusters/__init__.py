"""Two clusters: `problem` poses them, and the other files give it a cost, a prior or a rule."""
