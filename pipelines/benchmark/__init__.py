"""Times whole `twcap` processes on generated books: `python -m pipelines.benchmark --help`. Linux only."""
