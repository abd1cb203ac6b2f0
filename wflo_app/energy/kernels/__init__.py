"""The compiled parts of the evaluator."""
