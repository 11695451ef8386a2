"""Homework with no server: one page for the class, a private key, and marks worked out from what comes back.

To set it, `roster` reads the class list, `assignment` draws each student's work, and `setting` writes the files.
To mark it, `archives` and `documents` open what came back, `collecting` finds whose each answer is, `marking` makes
the gradebook, and `feedback` and `summary` make the pages. Each kind of exercise is a `work.Work`.
"""
