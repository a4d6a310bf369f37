"""Markov chains: array-RQMC, MCMC and particle filters."""
