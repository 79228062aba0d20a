"""What a solve needs of the machine: time, memory, files and threads, and what its work costs there."""
