"""What follows for other records when some have changed.

A writer with its uncommitted changes goes in, whether of a build or of a decision. Namesakes are
told apart, successors found, former names kept and doubtful links held back. Start with
`follow_up.py`, which has these steps in their order.
"""
