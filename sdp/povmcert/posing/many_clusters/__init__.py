"""Three or more clusters: `problem` poses them, and `functions` tabulates a Python cost."""
