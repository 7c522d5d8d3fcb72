"""The search of `kdensest.spark`, on many small graphs. Lists stand in for the cluster's tables."""

import random
from decimal import Decimal
from fractions import Fraction
from itertools import combinations

import pytest

pytest.importorskip("pyspark")

import pyarrow as pa

import kdensest
from kdensest import _options
from kdensest._notes import Notes
from kdensest.spark import _answers
from kdensest.spark._core import Core, Degree
from kdensest.spark._driver import Driver

pytestmark = pytest.mark.filterwarnings("ignore::kdensest.Note")

UNIT = Fraction(1, 100)


def degrees_of(edges, into=None):
    totals = {}
    for u, v, w in edges:
        for end, other in (u, v), (v, u):
            if into is None or other in into:
                brings, links = totals.get(end, (0, 0))
                totals[end] = brings + w, links + (u != v)
    return [Degree(end, *total) for end, total in totals.items()]


class Lists:
    """The steps of a `Cluster`."""

    def __init__(self, limit, unit=UNIT):
        self.limit, self.unit = limit, unit

    def whole(self, edges, floor=0):
        degrees = degrees_of(edges)
        links, weight = sum(u != v for u, v, _ in edges), sum(w for *_, w in edges)
        weakest = min((each.brings for each in degrees), default=0)
        return Core(edges, degrees, floor, len(edges), len(degrees), links, weight, weakest)

    def drop(self, core, floor):
        weak = {each.id: each.brings for each in core.degrees if each.brings < floor}
        edges = [(u, v, w) for u, v, w in core.edges if u != v and not {u, v} & weak.keys()]
        return self.whole(edges, max(core.floor, max(weak.values(), default=0) + 1))

    def without(self, graph, vertices):
        gone = set(self.vertices(vertices) if isinstance(vertices, Core) else vertices)
        return self.whole([edge for edge in graph.edges if not gone & set(edge[:2])])

    def joining(self, graph, members, least, besides):
        degrees = degrees_of(graph.edges, None if least is None else members)
        return [each for each in degrees if each.id not in besides and each.brings >= (least or 0)]

    def ranked(self, degrees, count, after=None, *, lowest=False):
        order = sorted(degrees, key=lambda each: (each.brings if lowest else -each.brings, each.id))
        return order[order.index(after) + 1 if after else 0 :][: min(count, self.limit)]

    def collect(self, core):
        assert core.rows <= self.limit
        u, v, w = zip(*core.edges, strict=True) if core.edges else ((), (), ())
        weights = pa.array(
            [Decimal(each) / self.unit.denominator for each in w], pa.decimal128(38, 18)
        )
        return pa.table({"u": pa.array(u, "int64"), "v": pa.array(v, "int64"), "w": weights})

    def induced(self, graph, needed, wanted):
        for taken in range(len(wanted), 0, -1):
            inside = {*needed, *wanted[:taken]}
            edges = [(u, v, w) for u, v, w in graph.edges if u != v and {u, v} <= inside]
            if len(edges) <= self.limit:
                return self.collect(self.whole(edges)), taken
        return None, 0

    def vertices(self, core):
        return sorted(each.id for each in core.degrees)


def seeded_graph(seed):
    """A sparse graph with a few dense spots and self-loops, and with weights in hundredths."""
    rng = random.Random(seed)
    n = rng.randint(2, 45)
    pairs = {tuple(sorted(rng.choices(range(n), k=2))) for _ in range(rng.randint(1, 2 * n))}
    for _ in range(rng.randint(0, 3)):
        spot = sorted(rng.sample(range(n), min(n, rng.randint(3, 7))))
        pairs |= {pair for pair in combinations(spot, 2) if rng.random() < 0.85}
    weights = rng.choice([[100], [100], [0, 100, 200], range(1, 500), [1, 1, 1, 900]])
    return [(u, v, rng.choice(weights) * (u != v)) for u, v in sorted(pairs)], rng


def ask(command, edges, k, limit):
    cluster = Lists(limit)
    driver = Driver(command, k, _options.engine("auto", {}, Notes()), UNIT, {})
    answer = getattr(_answers, command)(cluster, driver, cluster.whole(edges), k)
    sets = [frozenset(each.base).symmetric_difference(each.changes) for each in answer.sets]
    assert len(set(sets)) == len(sets)
    for found, members in zip(answer.sets, sets, strict=True):
        inside = [w for u, v, w in edges if u != v and {u, v} <= members]
        assert (found.size, found.edge_count) == (len(members), len(inside))
        assert found.density == sum(inside) * UNIT / len(members)
    return answer, sets


def local(command, edges, k):
    return getattr(kdensest, command)(
        [(u, v, Decimal(w) / 100) for u, v, w in edges], k, weight=True
    )


def core_of(edges, least):
    while weak := {each.id for each in degrees_of(edges) if each.brings < least}:
        edges = [edge for edge in edges if not weak & set(edge[:2])]
    return [edge for edge in edges if edge[0] != edge[1]]


def test_top_is_exact_or_keeps_its_guarantee():
    exact = 0
    for seed in range(1200):
        edges, rng = seeded_graph(seed)
        k, limit = rng.choice([1, 1, 2, 5, 30, 200]), rng.randint(1, len(edges))
        (answer, sets), best = ask("top", edges, k, limit), local("top", edges, k)
        densities = [each.density for each in answer.sets]
        if answer.is_exact:
            exact += 1
            assert densities == [each.density for each in best], seed
            assert sets[0] == best[0].vertices, seed
            continue
        assert densities[0] * Fraction(11, 5) >= best[0].density, seed
        assert all(
            own >= answer.guarantee * each.density
            for own, each in zip(densities, best, strict=False)
        )
        assert answer.needed_edges > limit
        if k == 1:
            assert answer.guarantee >= Fraction(5, 11), seed
            assert ask("top", edges, k, answer.needed_edges)[0].is_exact, seed
    assert 300 < exact < 900


def test_top_is_exact_whenever_the_core_fits_with_the_sets_around_it():
    for seed in range(600):
        edges, rng = seeded_graph(seed)
        edges = [(u, v, 100 * (u != v)) for u, v, _ in edges]
        k = rng.choice([1, 1, 2, 3, 8])
        best = local("top", edges, k)
        threshold = best[-1].density
        if len(best) == k and threshold > 0:
            least = threshold if threshold == best[0].density else int(threshold) + 1
            # Each set has one more vertex at most, which peeling dropped.
            room = (k > 1) * (k + 1) * int(threshold)
            assert ask("top", edges, k, len(core_of(edges, 100 * least)) + room)[0].is_exact, seed


def test_each_group_is_densest_in_what_is_left_or_keeps_its_guarantee():
    exact = 0
    for seed in range(500):
        edges, rng = seeded_graph(seed)
        k = rng.choice([1, 2, 3, 50])
        answer, sets = ask("groups", edges, k, rng.randint(1, len(edges)))
        assert sum(map(len, sets)) == len(set().union(*sets))
        best = local("groups", edges, k)
        if answer.is_exact:
            exact += 1
            assert [each.density for each in answer.sets] == [each.density for each in best], seed
            above = {each.vertices for each in best if each.density > best[-1].density}
            assert above <= set(sets), seed
        else:
            assert answer.guarantee >= Fraction(5, 11), seed
            assert answer.sets[0].density >= answer.guarantee * best[0].density, seed
    assert 100 < exact < 450


def test_weights_that_each_part_rounds_in_its_own_way_hide_no_set():
    unit, rounded = Fraction(1, 10**18), 0
    for seed in range(500):
        edges, rng = seeded_graph(seed)
        edges = [(u, v, rng.randrange(5 * 10**17, 15 * 10**17) * (u != v)) for u, v, _ in edges]
        cluster = Lists(max(len(edges) - rng.randint(1, 5), 1), unit)
        driver = Driver("top", 10, _options.engine("auto", {}, Notes()), unit, {})
        answer = _answers.top(cluster, driver, cluster.whole(edges), 10)
        if answer.is_exact:
            best = kdensest.top([(u, v, Decimal(w) / 10**18) for u, v, w in edges], 10, weight=True)
            error = driver.rounding + Fraction(best.rounding or 0)
            pairs = zip(answer.sets, best, strict=True)
            assert all(abs(own.density - each.density) <= error for own, each in pairs), seed
            rounded += driver.rounding > 0
    assert rounded > 100


def test_a_graph_that_weighs_nothing_has_no_groups():
    assert ask("groups", [(u, u + 1, 0) for u in range(9)], 2, 3)[1] == []
