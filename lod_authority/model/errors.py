"""The few ways in which work fails. Every message is written for the user."""


class LodAuthorityError(Exception):
    """Base of every error that this package raises on purpose."""


class InputError(LodAuthorityError):
    """A file or an option cannot be used at all."""


class RecordError(LodAuthorityError):
    """One record or description cannot be used; others are not affected."""


class StoreError(LodAuthorityError):
    """The store cannot be opened or written."""
