"""From a model to the lines of a file. Whatever a writer has to change, it adds to a list of notes for the user."""
