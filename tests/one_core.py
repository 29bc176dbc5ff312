"""Each worker has a core, and the books are small, so a library's further threads would only contend for it."""

import os

os.environ.setdefault("POLARS_MAX_THREADS", "1")
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")

from warehouse.storage import store  # only now, since it imports polars

store._CONFIG["threads"] = 1
