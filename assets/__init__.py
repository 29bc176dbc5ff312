"""What is computed: a folder for each part of the regulation."""
