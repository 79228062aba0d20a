"""The questions that follow a solve: why it ends so, what would repair the model, and what if it were changed."""
