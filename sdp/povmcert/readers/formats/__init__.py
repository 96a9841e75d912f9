"""Files and objects of every format, opened as a sheet of cells or a workspace of variables."""
