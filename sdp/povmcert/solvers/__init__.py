"""The methods dense, block, seed and exact. Nothing here is trusted by the checker."""
