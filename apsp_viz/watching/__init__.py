"""Follows an ordinary shortest-path program as it runs, on its author's own machine. The app never imports this.

1. `tracer` writes down the run, and `objects` turns the program's objects into plain values.
2. `searches` finds the loops that are searches.
3. `questions` lists what each may be asked: every sound reading of its graph (`graph_readings`, `grids`), with a source.
4. `claims/` finds its answer, and `answers` checks that against a question.
5. `judging` gives the verdict. A wrong answer is held against a program only if `doubts` and `limits` see no excuse.
6. `explaining/` finds the step that goes wrong, and shows the run.
7. `testing/` calls the search again on other graphs.

These words are used throughout:

- A *time* is the index of a step in the trace, and a *step* is one line that has been carried out.
- A *reading* is one way to take a value of the program as a graph. The variable that has the value is its *holder*.
- A *table* maps vertices to numbers. Its *sentinel* is the number that stands for "not reached", such as 9999 or −1.
- A *fit* says how well the writes to a table agree with a reading.
- A *claim* is one part of the program's answer, and a *fault* is what is wrong with a claim.
- An arc u→v *offers* v the distance d[u] + w.
"""
