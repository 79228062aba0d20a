"""What the commands show: tables, summaries, JSON and the log of a solve."""
