"""A drawing without coordinates: the order of the tracks round each vertex, with a vertex at each crossing."""

from __future__ import annotations

import heapq
from collections.abc import Callable, Iterator

Dart = int  # one direction of a piece of a link; `dart ^ 1` is the other, and the even one runs as the link does
SlotCost = Callable[[int, int], float]  # of leaving a vertex just before the dart at an index


class PlaneMap:
    """Connected at all times. Joints keep their numbers, and crossings have negative ones."""

    def __init__(self) -> None:
        self.around: dict[int, list[Dart]] = {}
        self.origin: dict[Dart, int] = {}
        self.link: dict[Dart, int] = {}
        self._darts = 0

    def copy(self) -> PlaneMap:
        twin = PlaneMap()
        twin.around = {vertex: list(darts) for vertex, darts in self.around.items()}
        twin.origin, twin.link, twin._darts = dict(self.origin), dict(self.link), self._darts
        return twin

    @property
    def crossings(self) -> int:
        return sum(vertex < 0 for vertex in self.around)

    def crossed_links(self) -> list[int]:
        return sorted({self.link[dart] for vertex, darts in self.around.items() if vertex < 0 for dart in darts})

    def _piece(self, link: int, start: int, end: int) -> Dart:
        dart, self._darts = self._darts, self._darts + 2
        self.origin[dart], self.origin[dart + 1] = start, end
        self.link[dart] = self.link[dart + 1] = link
        return dart

    def attach(self, link: int, ends: tuple[int, int], slots: tuple[int, int]) -> None:
        """Add a link that crosses nothing, at these places in the orders of its ends."""
        dart = self._piece(link, *ends)
        for side in (0, 1):
            self.around.setdefault(ends[side], []).insert(slots[side], dart + side)

    def faces(self) -> tuple[list[list[Dart]], dict[Dart, int]]:
        """Return the darts round each face, and each dart's face, which holds the corner just before it."""
        following = {a ^ 1: b for darts in self.around.values() for a, b in zip(darts, darts[1:] + darts[:1])}
        faces: list[list[Dart]] = []
        face_of: dict[Dart, int] = {}
        for dart in following:
            if dart not in face_of:
                faces.append([])
                while dart not in face_of:
                    face_of[dart] = len(faces) - 1
                    faces[-1].append(dart)
                    dart = following[dart]
        return faces, face_of

    def insert(self, link: int, ends: tuple[int, int], slot_cost: SlotCost) -> None:
        """Add a link by the cheapest way through the faces, where a crossing costs 1 (Batini and others, 1984)."""
        faces, face_of = self.faces()
        start, end = ends
        queue = [(slot_cost(start, i), face_of[dart], i, list[Dart]()) for i, dart in enumerate(self.around[start])]
        heapq.heapify(queue)
        reached: dict[int, tuple[float, int, list[Dart]]] = {}
        goals = {face_of[dart] for dart in self.around[end]}
        enough = float("inf")
        while queue and queue[0][0] < enough:
            cost, face, slot, crossed = heapq.heappop(queue)
            if face not in reached:
                reached[face] = cost, slot, crossed
                if face in goals:
                    enough = min(enough, cost + 1)
                for dart in faces[face]:
                    if face_of[dart ^ 1] not in reached:
                        heapq.heappush(queue, (cost + 1, face_of[dart ^ 1], slot, [*crossed, dart]))
        arrivals = [(i, reached[face_of[dart]]) for i, dart in enumerate(self.around[end]) if face_of[dart] in reached]
        last, (_, slot, crossed) = min(arrivals, key=lambda arrival: arrival[1][0] + slot_cost(end, arrival[0]))
        here = start
        for dart in crossed:
            vertex = self.split(dart, -1 - self._darts)
            self.attach(link, (here, vertex), (slot, 1))
            here, slot = vertex, 3
        self.attach(link, (here, end), (slot, last))

    def split(self, dart: Dart, vertex: int) -> int:
        """Put a new vertex on a piece. Its second dart lies in the face of `dart`."""
        forward = dart & ~1
        end = self.origin[forward + 1]
        onward = self._piece(self.link[dart], vertex, end)
        self.around[end][self.around[end].index(forward + 1)] = onward + 1
        self.origin[forward + 1] = vertex
        self.around[vertex] = [forward + 1, onward] if dart == forward else [onward, forward + 1]
        return vertex

    def along(self, link: int, start: int, goes_on: Callable[[int], bool]) -> Iterator[Dart]:
        """Yield a link's darts from its first end, through the vertices at which it `goes_on`."""
        dart = next(dart for dart in self.around[start] if self.link[dart] == link)
        yield dart
        while goes_on(self.origin[dart ^ 1]):
            darts = self.around[self.origin[dart ^ 1]]
            dart = darts[darts.index(dart ^ 1) - len(darts) // 2]
            yield dart

    def remove(self, link: int, start: int) -> None:
        """Take a link away, with its crossings."""
        darts = list(self.along(link, start, lambda vertex: vertex < 0))
        crossings = [self.origin[dart] for dart in darts[1:]]
        for dart in darts:
            for side in (dart, dart ^ 1):
                self.around[self.origin.pop(side)].remove(side)
        for vertex in crossings:
            onward, back = sorted(self.around.pop(vertex), key=lambda dart: dart & 1)
            end = self.origin[back] = self.origin.pop(onward ^ 1)
            self.around[end][self.around[end].index(onward ^ 1)] = back
            del self.origin[onward]
