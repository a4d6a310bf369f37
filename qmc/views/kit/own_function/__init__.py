"""The user's own Python function, made fit for the views.

It comes from whoever starts the program, and never from a link, an upload or a lesson.
"""
