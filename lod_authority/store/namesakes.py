"""The other bearers of a record's name."""

from lod_authority.store.reader import Store

_OTHERS = """
    SELECT DISTINCT other.id FROM record own CROSS JOIN concept a ON a.record = own.id
    CROSS JOIN concept b USING (shared_key) CROSS JOIN record other ON other.id = b.record
    WHERE own.id = ? AND ifnull(other.person, other.id) != ifnull(own.person, own.id) LIMIT ?
"""


def namesakes_of(store: Store, record_id: str, limit: int) -> list[str]:
    """Those with the same heading, but for the dates and qualifiers that tell them apart."""
    return [other for (other,) in store.db.execute(_OTHERS, (record_id, limit))]
