"""What a run says while it lasts: each step at INFO, and at WARNING what its user must see."""

import logging

progress = logging.getLogger("twcap.progress")
