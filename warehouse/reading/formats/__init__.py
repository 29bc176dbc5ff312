"""From a file's bytes to a header and rows of cells that are not yet typed."""
