"""The sentences of the exercises that use a course's own terms. The page's other words are in `web/words.js`."""

from __future__ import annotations

ROUTE = "Find the route from {source} to {target}."
START = "Start at {source}."
GRAPH = "A directed graph on {count} vertices. Its arcs are listed below."
# By the kind of table, what the page adds to the worksheet's task.
ON_THE_PAGE = {
    "nearest": "Name the round's vertex in the first column, beginning with {source} in round 1.",
    "passes": "Stop after a pass that changes nothing.",
    "pivots": "The first matrix is done for you.",
}

HEAP_TITLE = "Binary heap"
HEAP_TASK = (
    "This is a min-heap, kept in an array from position 1. Do the operations in turn, and write the array after "
    "each. An insert puts its key at the end; a delete-min moves the last key to the root. "
    "Leave unused positions empty."
)
HEAP = "The heap at the start, as a tree. Its array is the first row of the table."
HEAP_HEADING, HEAP_START = "Operation", "start"
OPERATIONS = {"insert": "insert {0}", "decrease": "decrease {0} to {1}", "delete-min": "delete-min"}
HEAP_SLIP = "Row {row}, {operation}: your array is {has}, but should be {should}. {why}"
# For each kind of slip, its title and what is said of it.
HEAP_SLIPS = {
    "empty": ("A row left empty", ""),
    "unreadable": ("A row that is not all keys", "Each position holds one key, with no gap before the last."),
    "shifted": (
        "The array shifted left",
        "You moved every key one position left. Only the last key moves, to the root, and it then sinks.",
    ),
    "keys": ("A key lost or made up", "These are not the keys that the heap holds."),
    "unsifted": ("The key was not sifted", "The key {key} is out of order where it stands, and has to move."),
    "early": ("Sifting stopped too early", "The key {key} is still out of order, and has to move on."),
    "child": (
        "Swapped with the larger child",
        "As {key} sinks it changes places with its smaller child, or the new parent would be too large.",
    ),
    "sorted": ("The array sorted", "A heap is not sorted. Only the keys on the path of {key} move."),
    "other": ("Keys in the wrong places", "Only the keys on the path of {key} move."),
}
