"""Every option, declared once for the library, the flags and problem files. Quick to import."""
