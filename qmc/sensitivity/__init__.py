"""Which inputs of an integrand matter, alone and together."""
