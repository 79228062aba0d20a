"""The first-order method: restarted, reflected Halpern PDHG. It multiplies by A and Aᵀ, and factors nothing."""
