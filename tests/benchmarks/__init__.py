"""What is timed. `python -m tests.benchmarks` prints the tables of docs/performance.md."""

# Each is a module here. Its docstring is its heading, and its `run(bench)` yields Markdown.
SECTIONS = (
    "published",
    "quality",
    "pymoo",
    "large",
    "unseen",
    "evaluate",
    "models",
    "real_sites",
    "objectives",
    "stop",
    "window",
    "endurance",
    "what_ifs",
)
