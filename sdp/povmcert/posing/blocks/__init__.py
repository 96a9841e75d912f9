"""Problems that split into blocks: `hypotheses` for `certify`, and `states` for `discriminate`."""
