"""The Reconciliation Service API 0.2, which OpenRefine speaks.

A batch of names goes in, and scored candidates from the store come out. Start with `routes.py`.
"""
