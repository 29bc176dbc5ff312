"""From a finished working file to a sealed revision and its reports."""
