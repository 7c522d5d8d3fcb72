"""The sections of the report. Each measures one thing and prints its tables."""

from collections.abc import Callable

from ..bench import Bench
from . import (
    algorithms,
    auto,
    cliques,
    directed,
    exactness,
    groups,
    maxflow,
    peer,
    python,
    reading,
    scaling,
    search,
    shapes,
    sizes,
    spark,
)

SECTIONS: dict[str, Callable[[Bench], None]] = {
    "scaling-k": scaling.with_k,
    "peer": peer.run,
    "scaling-size": scaling.with_size,
    "names": reading.by_form,
    "formats": reading.by_size,
    "shapes": shapes.run,
    "search": search.run,
    "maxflow": maxflow.run,
    "auto": auto.run,
    "algorithms": algorithms.run,
    "groups": groups.run,
    "directed": directed.run,
    "cliques": cliques.run,
    "sizes": sizes.run,
    "python": python.run,
    "spark": spark.run,
    "exactness": exactness.run,
}
