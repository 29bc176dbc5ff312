"""The forms. Each module declares a few that share a shape, in `FORMS`."""
