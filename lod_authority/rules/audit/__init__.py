"""Auditing headings that exist already, against a profile."""
