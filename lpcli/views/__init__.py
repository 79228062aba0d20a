"""Ways to look at a model or a solve: tableaux, plots, and the profile behind `lpcli info`."""
