"""Whether time grows with the job, and whether a large job keeps an eye on its deadline."""
