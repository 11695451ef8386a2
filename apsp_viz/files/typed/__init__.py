"""Readers of the text that people type, which has no specification.

Each has a function `read(page, draft)`. It raises `UnfitError` if the text is not of its shape at all. Otherwise it
fills the draft and rates how well the text fits, and `files/choosing.py` compares the drafts. The thresholds here are
rules of thumb. `tests/files/typed_forms.py` has the texts that they must tell apart.
"""
