"""`lpcli.linprog`: the arguments and the result of `scipy.optimize.linprog`, around `lpcli.solve`."""
