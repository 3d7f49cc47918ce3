"""How large an input may be. Each limit is far above real use; docs/input.md lists them."""

LARGEST_RECORD = 4_000_000  # characters of a row, a line of JSON or a MARC record
LONGEST_FIELD = 100_000  # characters of a cell, a text in a description, or a MARC subfield
LONGEST_NAME = 1000
MOST_FIELDS = 20_000  # of a MARC record
MOST_MEMBERS = 1000  # of a list in a description, such as its forms
MOST_LISTED_WORKS = 100  # titles that a list of works gives to one author
MOST_LEVELS = 20  # of a body's hierarchy
# Names, and their characters together: of a description's superiors, places and parts; of it all.
LARGEST_SETTING, ALL_NAMES = (100, 3000), (3000, 50_000)
DEEPEST = 50  # levels of JSON or XML within a record
LARGEST_WORKBOOK = 1 << 30  # bytes once unpacked, since a sheet is read into memory whole
# A compressed file may unpack to this many times its size, and always to the second figure.
MOST_EXPANSION, ALWAYS_UNPACKED = 200, 100_000_000
