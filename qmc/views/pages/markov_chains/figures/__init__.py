"""The figures that only this page draws."""
