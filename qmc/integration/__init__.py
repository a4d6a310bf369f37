"""Estimates of integrals, their errors, and how those fall with n."""
