"""The Setup sheet, on which any column can be put right: what it stores, how it is obeyed, and what it should show."""
