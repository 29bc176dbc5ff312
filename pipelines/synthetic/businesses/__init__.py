"""Each module adds one business to the books with `add_to(books)`, in the order of its `ORDER`."""
