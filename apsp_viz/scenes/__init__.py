"""Scenes fold events into what each panel shows, with a sentence for each step."""
