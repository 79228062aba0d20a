from random import Random

from lpcli.integer.tree.heap import Heap


def test_the_top_is_the_least_through_pushes_removals_and_growth():
    random, heap, held = Random(0), Heap(), {}
    for capacity in (1, 5, 60):
        heap.resize(capacity)
        for tie in range(1000):
            item = random.randrange(capacity)
            if held.pop(item, None):
                heap.remove(item)
            else:
                held[item] = float(random.randint(0, 9)), 1000 * capacity - tie
                heap.push(item, *held[item])
            assert heap.size == len(held)
            assert not held or heap.top() == min(held, key=held.get)
