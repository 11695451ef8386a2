"""Which row of a class list has the headings, and which columns have the ids and the names."""

from __future__ import annotations

import re
from collections import Counter
from typing import NamedTuple

from anyascii import anyascii

from apsp_viz.errors import InputError
from apsp_viz.files.parsing.draft import listed, quoted
from apsp_viz.files.parsing.rows import Row

_HEADING_WITHIN = 20  # rows; a title may stand above it

# These match a heading in lower case, without accents, blanks or punctuation.
_NUMBER = (
    r"(student|candidate|matric(ulation)?|reg(istration)?|roll|university)(id|ids|number|no|nr|num|idnumber)"
    r"|idnumber|idnummer|sisuserid|orgdefinedid|sid|matrikel(nummer|nr)|matnr|matricula|matricola|matricule"
    r"|numero(d)?etudiant|studentnummer|xuehao"
)
_BARE_ID = r"ids?|userid|uid"
_LOGIN = r"username|sisloginid|login(id)?|netid|anmeldename|benutzername|nomdutilisateur"
_EMAIL = r"e?mail(address|adresse)?|adressedecourriel|correo(electronico)?"
_OTHER_ID = r"numerodidentification|numerodeid|numerodeidentificacao|codiceidentificativo"
# The first kind that a list has gives the ids, and so the work. Add at the end, or a seed would give other work.
_ID_KINDS = (_NUMBER, _BARE_ID, _LOGIN, _EMAIL, "identifier", _OTHER_ID)

_FIRST_NAME = r"(first|given)names?|forename|vorname|prenom|nombre|voornaam|nome|imya"
_LAST_NAME = (
    r"(last|family)name|surname|nachname|nom(defamille)?|apellidos?|achternaam|sobrenome|cognome|familiya"
)
_WHOLE_NAME = r"(full|student)?name|student|vollstandigername|nom(e|bre)?completo?|volledigenaam"

# These match cells. Moodle's grading worksheet calls each student "Participant 1234", in the course's language.
_EMAIL_ADDRESS = r"[^@\s]+@[^@\s]+\.\w+"
_PARTICIPANT = r"(Participante?|Partecipante|Teilnehmer\D*|Deelnemer) ?\d+"


class Columns(NamedTuple):
    id: int
    other_ids: list[int]
    names: list[int]  # the parts of a name, in order
    account: int | None  # the course system's own number


def has_heading_of_ids(rows: list[Row]) -> bool:
    return any(_id_columns(cells) for _, cells in rows[:_HEADING_WITHIN])


def split_at_heading(rows: list[Row], id_column: str | None) -> tuple[list[str], list[Row]]:
    """Return the headings, if there are any, and the rows below them."""
    for at, (_, cells) in enumerate(rows[:_HEADING_WITHIN]):
        has_named_column = id_column and not id_column.isdigit() and _headed(cells, _bare(id_column))
        is_student_called_sid = "Sid" in cells and _has_id(cells)
        if has_named_column or (_id_columns(cells) and not is_student_called_sid):
            return cells, rows[at + 1 :]
    # No heading of ids is known. Titles are narrower than the table, so its first row is the first of full width.
    [(usual_width, _)] = Counter(len(cells) for _, cells in rows).most_common(1)
    start = next(at for at, (_, cells) in enumerate(rows) if len(cells) >= usual_width)
    (_, first), *rest = rows[start:]
    stands_out = rest and not _has_id(first) and all(_has_id(cells) for _, cells in rest[:3])
    if stands_out or _headed(first, f"{_FIRST_NAME}|{_LAST_NAME}|{_WHOLE_NAME}"):
        return first, rest
    return [], rows


def find_columns(headings: list[str], body: list[Row], id_column: str | None) -> Columns:
    """The rows of the `body` are all of one width. `id_column` is a heading, or a column's number from 1."""
    rows = [cells for _, cells in body]
    values = [[cell for cell in column if cell] for column in zip(*rows, strict=True)]
    account = _account_column(headings, values)
    emails = _columns_matching(values, _EMAIL_ADDRESS)
    # Students do not know the course system's own number, so it is their id only if nothing else is.
    known = sorted(_id_columns(headings), key=lambda at: at == account)
    fullest = max((len(values[at]) for at in known), default=0)
    mostly_filled = [at for at in known if values[at] and len(values[at]) >= fullest / 2]
    if id_column is not None:
        chosen = _named_column(headings, len(values), id_column)
    elif mostly_filled:
        chosen = mostly_filled[0]
    else:
        candidates = _columns_like_ids(values, len(rows))
        if len(candidates) != 1:
            candidates = emails
        if len(candidates) != 1:
            raise InputError(
                f"I cannot tell which column has the ids, of {listed(headings or rows[0], 8)}; "
                "head it 'id', or name it with --id-column"
            )
        [chosen] = candidates
    # An address under a heading that is not known may be a tutor's, unless it is the only one.
    if len(emails) == 1 and emails[0] not in known:
        known += emails
    other_ids = [at for at in known if at not in (chosen, account)]
    return Columns(chosen, other_ids, _name_columns(headings), account)


def _bare(heading: str) -> str:
    return re.sub(r"[^a-z0-9]", "", anyascii(heading).lower())


def _headed(headings: list[str], pattern: str) -> list[int]:
    """Return the columns whose headings match."""
    return [at for at, heading in enumerate(headings) if re.fullmatch(pattern, _bare(heading))]


def _id_columns(headings: list[str]) -> list[int]:
    return [at for kind in _ID_KINDS for at in _headed(headings, kind)]


def _name_columns(headings: list[str]) -> list[int]:
    first, last, whole = (_headed(headings, part)[:1] for part in (_FIRST_NAME, _LAST_NAME, _WHOLE_NAME))
    if first:
        return first + (last or whole)  # Beside a first name, "Name" means the last name.
    return whole or last


def _account_column(headings: list[str], values: list[list[str]]) -> int | None:
    is_canvas_gradebook = _headed(headings, "sisuserid|sisloginid")
    found = _headed(headings, "id" if is_canvas_gradebook else "identifier|canvasuserid")
    return next(iter(found or _columns_matching(values, _PARTICIPANT)), None)


def _columns_matching(values: list[list[str]], pattern: str) -> list[int]:
    """Return the columns in which every cell that is not empty matches, and no two are the same."""
    return [
        at
        for at, cells in enumerate(values)
        if cells and len(set(cells)) == len(cells) and all(re.fullmatch(pattern, cell) for cell in cells)
    ]


def _has_id(cells: list[str]) -> bool:
    """Say whether a cell could be a number or an email address, as a heading seldom could."""
    return any(re.search(r"[\d@]", cell) for cell in cells)


def _named_column(headings: list[str], width: int, name: str) -> int:
    if name.isascii() and name.isdigit() and 1 <= int(name) <= width:
        return int(name) - 1
    if found := _headed(headings, _bare(name)):
        return found[0]
    advice = f"it has {listed(headings, 8)}" if headings else f"give a number from 1 to {width}"
    raise InputError(f"the class list has no column {quoted(name)}; {advice}")


def _columns_like_ids(values: list[list[str]], students: int) -> list[int]:
    """Return a list's only column, or else those that give each student a different word with a digit in it."""
    if len(values) == 1 and not any(" " in cell for cell in values[0]):
        return [0]
    row_numbers = [str(number) for number in range(1, students + 1)]
    words_with_digits = _columns_matching(values, r"\S*\d\S*")
    return [at for at in words_with_digits if len(values[at]) == students and values[at] != row_numbers]
