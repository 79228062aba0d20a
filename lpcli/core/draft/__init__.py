"""Changes to a model, gathered so that each costs only its own size. The changed model is built when it is needed."""
