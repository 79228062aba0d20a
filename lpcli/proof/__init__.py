"""What awards a verdict: the check, the exact check and verification. They see only the model and an answer."""
