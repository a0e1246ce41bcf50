"""From a grid of cells, or a file, to a labelled problem. Every door reads through `pipeline`."""
