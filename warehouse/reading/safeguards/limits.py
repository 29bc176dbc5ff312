"""How much the readers take. Each limit is tested before memory is spent."""

FILE_BYTES = 16 * 2**30
WORKBOOK_BYTES = 2 * 2**30  # once unpacked
SHEET_CELLS = 60_000_000  # from A1 to the last filled row and column, which is what reading a sheet allocates
PARQUET_ROWS = 200_000_000
LINE_CHARACTERS = 100_000
COLUMNS = 1_000
HEADER_LINES = 100  # the header is among the first so many lines
YAML_BYTES = 2**20
YAML_VALUES = 200_000  # once aliases are expanded
YAML_DEPTH = 20
QUERY_BYTES = 2**20
QUERY_SECONDS = 300
QUERY_MEMORY_BYTES = 4 * 2**30

# The least that a run has been measured to need, so that nothing which would fit is refused.
BYTES_PER_POSITION = 200
BYTES_PER_OTHER_ROW = 100
BYTES_PER_CELL = 80  # of a sheet, while it is read


def in_words(size: int) -> str:
    return f"{size / 2**30:g} GiB" if size >= 2**30 else f"{size / 2**20:g} MiB"
