"""The page “Markov chains”: its views, in the order of its tabs."""

from qmc.views.pages.markov_chains import mcmc, particles, queue, step

VIEWS = [queue.queue, step.step, particles.particles, mcmc.mcmc]
