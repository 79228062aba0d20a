"""lpcli."""
