"""Three or more clusters. docs/proofs/many-clusters.md derives what is used here."""
