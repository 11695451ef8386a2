"""A heap in which every node has one child: a sorted list. `python chain_heap.py` writes chain.html."""

from fractions import Fraction

import apsp_viz
from apsp_viz import extend as x

Key = Fraction | int | float


class ChainHeap(x.Heap):
    """`keys` maps each item to its key. A dict keeps its order, so it is the chain too."""

    title = "Sorted chain"

    def insert(self, item: int, key: Key) -> x.Steps[None]:
        self.keys[item] = key
        yield x.Insert(item, key)
        yield from self.rise(item)

    def decrease_key(self, item: int, key: Key) -> x.Steps[None]:
        before, self.keys[item] = self.keys[item], key
        yield x.DecreaseKey(item, before, key)
        yield from self.rise(item)

    def delete_min(self) -> x.Steps[tuple[int, Key]]:
        item = next(iter(self.keys))
        key = self.keys.pop(item)
        yield x.DeleteMin(item, key)
        return item, key

    def rise(self, item: int) -> x.Steps[None]:
        chain = list(self.keys)
        at = chain.index(item)
        while at and (yield from self.less(item, chain[at - 1])):
            chain[at - 1], chain[at] = item, chain[at - 1]
            self.keys = {each: self.keys[each] for each in chain}
            yield x.Swap(item, chain[at])
            at -= 1

    def shape(self) -> x.Shape:
        chain = list(self.keys)
        return x.Shape([x.Node(item, chain[at - 1] if at else None) for at, item in enumerate(chain)])


if __name__ == "__main__":
    graph = apsp_viz.Graph.from_edges(
        [("A", "B", 7), ("A", "C", 2), ("A", "D", 9), ("C", "B", 3), ("C", "D", 1)]
    )
    print(apsp_viz.solve(graph, source="A", heap=ChainHeap).counts)
    apsp_viz.animate(graph, source="A", heap=ChainHeap).save("chain.html")
