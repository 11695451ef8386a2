"""The 2-3 heap (Takaoka 1999), as Hashim (2013, §2.5.3) outlines it.

Every trunk has one or two members, none smaller than its head. The thesis does not say how an emptied trunk
is mended. The five cases of `_repair` are those of Shane Saunders's reference program, with which this heap
agrees tree for tree and count for count on distinct keys. Of two equal keys in one kind of merge, the reference
prefers the other; links count steps, so our rule stays.
"""

from __future__ import annotations

from typing import ClassVar

from apsp_viz.events import Pseudocode, Steps
from apsp_viz.exact import Distance
from apsp_viz.heaps.events import Bend, Borrow, Cut, Fold, Shrink, Workspace
from apsp_viz.heaps.trunks import ADD_CODE, Trunk, TrunkHeap
from apsp_viz.heaps.wording import LEADS_TRUNK


class TwoThreeHeap(TrunkHeap):
    title = "2-3 heap"
    idea = "Trunks of two or three nodes: the slack lets a cut be mended nearby, as in a 2-3 tree."
    paper = "Takaoka 1999"
    caveat = "Its repairs (borrow, fold, bend, shrink) are Takaoka's, as in Saunders's reference program."
    code = Pseudocode(f"""
        insert       | insert: make x a run; add it
        decrease-key | decrease-key: lower x
        cut          |   unless first in a slot: cut, repair, add x
        minimum      | delete-min: scan each slot's first node
        break-up     |   its trunks become runs
        delete-min   |   remove it; add the runs
        {ADD_CODE.format(r=3)}
        workspace    | repair: while trunk d of p is empty:
        borrow       |   next node has two there: borrow one
        fold-below   |   it has one: fold both under p
        bend         |   previous node has two there: bend
        fold-above   |   it has one: fold p in beside it
        shrink       |   p is alone: shrink; add p
    """)
    outcomes: ClassVar = {**TrunkHeap.outcomes, "fold-above": LEADS_TRUNK}

    def decrease_key(self, item: int, key: Distance) -> Steps[None]:
        yield self._lowered(item, key)
        trunk, above = self.on[item], self._before(item)
        if above is None:
            return
        trunk.members.remove(item)
        run = self.run_of([item], trunk.dimension)
        yield Cut(item, above if trunk.head is None else trunk.head)
        while trunk.head is not None and not trunk.members:
            trunk = yield from self._repair(trunk.head, trunk)
            self.workspace = set()
        yield from self.add([run])

    def _repair(self, p: int, empty: Trunk) -> Steps[Trunk]:
        """Mend p's empty trunk from the trunk one dimension up, and return that, which may now be empty."""
        d, trunks = empty.dimension, self.trunks
        if len(trunks[p]) > d + 1:
            upper = trunks[p][d + 1]
            a, after = None, upper.members
        else:
            upper = self.on[p]
            a, after = self._before(p), upper.members[upper.members.index(p) + 1 :]
        line = upper.members if upper.head is None else [upper.head, *upper.members]
        self.workspace = {item for node in line for item in (node, *trunks[node][d].members)}
        yield Workspace(p, d)
        if after:
            b = after[0]
            if len(trunks[b][d].members) == 2:
                self.fill(empty, [trunks[b][d].members.pop()])
                yield Borrow(p, d, b, empty.members[0])
            else:
                upper.members.remove(b)
                self.fill(empty, [b, *trunks[b].pop().members])
                yield Fold(p, d, b, below=True, line="fold-below")
        elif a is None:
            upper.members.remove(p)
            trunks[p].pop()
            run = self.run_of([p], d)
            yield Shrink(p, d)
            self.workspace = set()
            yield from self.add([run])
        elif len(trunks[a][d].members) == 2:
            x, y = trunks[a][d].members
            self.fill(upper, [*upper.members[:-1], x])
            trunks[p].pop()
            trunks[x].append(self.fill(Trunk(d, x), [y]))
            self.fill(trunks[a][d], [p])
            yield Bend(p, d, a, x)
        else:
            [x] = trunks[a][d].members
            pair = [p, x] if (yield from self.less(p, x, line="fold-above")) else [x, p]
            upper.members.remove(p)
            trunks[p].pop()
            self.fill(trunks[a][d], pair)
            yield Fold(p, d, a, below=False, line="fold-above")
        return upper

    def _before(self, item: int) -> int | None:
        """The node before it on its trunk, the head included."""
        trunk = self.on[item]
        at = trunk.members.index(item)
        return trunk.members[at - 1] if at else trunk.head

    def flag(self, item: int) -> str:
        return "workspace" if item in self.workspace else ""
