"""Many models at once: selecting them, solving them in isolation, assessing the results and reporting them.

A runner is a generator that takes jobs and yields each exactly once, with its record, as it finishes.
"""
