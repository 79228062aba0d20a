"""lpcli behind the interfaces of SciPy, PuLP, Pyomo and CVXPY. Each library is imported by its own module only."""
