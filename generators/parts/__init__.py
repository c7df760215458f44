"""The engine of the generators that compose a small program from parts.

A generator has a record, with a field for each part; a `Table`, with each part's options and what
they need; and a folder of templates, which its `Writer` renders. The table draws records, and
gives the features, the simpler forms and the packed form of each.
"""

from generators.parts.options import ASYNC_EDITIONS, Option, Part, Setting, options
from generators.parts.table import Table
from generators.parts.writing import Writer

__all__ = ["ASYNC_EDITIONS", "Option", "Part", "Setting", "Table", "Writer", "options"]
