"""How large an input may be. Each limit is checked before the memory that it guards is used."""

MEGABYTE = 1_000_000

FILE_BYTES = 50 * MEGABYTE
UNPACKED_BYTES = 400 * MEGABYTE
ROWS = 1_048_576  # a spreadsheet's own limits
COLUMNS = 16_384
CELLS = 20_000_000
HEADER_SEARCH_ROWS = 200

YAML_BYTES = MEGABYTE
YAML_DEPTH = 30
YAML_VALUES = 100_000  # counted with every alias written out

PROBLEMS = 200  # in one column or one step; reading stops there
