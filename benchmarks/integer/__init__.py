"""Integer programs: checked solves, and the race against HiGHS and CBC."""
