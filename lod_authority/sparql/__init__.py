"""Answering queries from anyone, in processes that can be limited and killed."""
