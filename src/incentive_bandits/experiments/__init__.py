"""The public API: experiments, their results, and the files and plots of those."""
