"""Measures the guided start's result page, for usual gardens and for the costliest of many random ones."""

from collections.abc import Iterator
from functools import partial
from statistics import median

from bench.limits import MAX_DESIGN_COST, MAX_HARD_DESIGN_COST, Figure
from bench.timing import BROWSER_HEADERS, best_times, client, request_cost
from tests.designs import garden

_TAP = {"static_pressure": 55, "bucket_volume": 5, "bucket_time": 30, "distance": 250}
_USUAL_GARDENS = {
    "six beds": {"watering": "beds", "beds": 6, "bed_length": 8, "bed_width": 4, "distance": 250},
    "a lawn of 90 by 45 ft": {"watering": "lawn", "lawn_length": 90, "lawn_width": 45, "rise": 8} | _TAP,
}
_LARGEST_LAWN = {"watering": "lawn", "lawn_length": 200, "lawn_width": 200} | _TAP
_RANDOM_GARDENS = 300
_SLOWEST_TO_MEASURE = 4


def measure_designs() -> Iterator[Figure]:
    get_design = partial(client.get, "/start", headers=BROWSER_HEADERS)
    for name, answers in _USUAL_GARDENS.items():
        cost = request_cost(partial(get_design, query_string=answers))
        yield Figure(f"A design for {name} (result pages)", cost.pages, MAX_DESIGN_COST)
    cost = request_cost(partial(get_design, query_string=_LARGEST_LAWN))
    yield Figure("A design for a lawn of 200 by 200 ft (result pages)", cost.pages, MAX_HARD_DESIGN_COST)

    # Every random garden is timed once, roughly, to find the few that are worth measuring with care.
    requests = [partial(get_design, query_string=garden(seed)) for seed in range(_RANDOM_GARDENS)]
    times = dict(zip(requests, best_times(*requests, rounds=1), strict=True))
    slowest = sorted(requests, key=lambda request: times[request])[-_SLOWEST_TO_MEASURE:]
    worst_cost = max(request_cost(request).pages for request in slowest)
    detail = f"the median takes {median(times.values()):.0f} ms"
    yield Figure(
        f"The costliest of {_RANDOM_GARDENS} random gardens (result pages)", worst_cost, MAX_HARD_DESIGN_COST, detail
    )
