"""Explanations in tables and sentences, for the command line and for `print`. `page` holds what they share."""
