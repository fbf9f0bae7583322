"""Turns the zones' schedules into what is keyed into an irrigation controller. Times are in seconds, except `minutes`.

A controller calls each zone a station. A program is a group of stations with its days of the week and its start
times. At each start, the program's stations run one after another, each for a whole number of minutes.
"""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from math import ceil
from typing import NamedTuple

from app.catalog.garden import WEATHERS
from app.service.notes import Note, note
from app.service.watering.schedule import DAYS_IN_WEEK, Watering

MINUTE = 60
HOUR = 60 * MINUTE
DAY = 24 * HOUR

DAWN = 6 * HOUR  # Watering ends at this time of day, unless it would then have to start before midnight.
NIGHT = 8 * HOUR  # Watering that takes longer doesn't fit in one night.
START_TIME_STEP = 15 * MINUTE  # Every start time is a multiple of this.

# More starts than this can't fit in a day, so there is no point in listing them.
_MAX_STARTS_LISTED = DAY // START_TIME_STEP + 1


@note("long_night")
class LongNight(Note):
    """On its busiest day, the watering takes longer than a night."""

    hours: float
    night: int = NIGHT // HOUR
    has_drip: bool


class ProgramSetting(NamedTuple):
    """What one program is set to in one kind of weather."""

    days: tuple[int, ...]  # The days of the week, where Monday is 0.
    starts: tuple[int, ...]  # The start times, after midnight. One that is past `DAY` can't be keyed in.
    minutes: dict[int, int]  # How long each station runs at each start, by the station's number.


class Program(NamedTuple):
    stations: list[int]
    settings: list[ProgramSetting]  # One for each kind of weather.


class Controller(NamedTuple):
    programs: list[Program]
    longest_night: float  # How long all the programs take, in the weather in which they take longest.

    @property
    def most_starts(self) -> int:
        """Return the greatest number of start times that any program needs."""
        counts = []
        for program in self.programs:
            counts += [len(setting.starts) for setting in program.settings]
        return max(counts, default=0)


def spread_days(number: int) -> tuple[int, ...]:
    """Return this many days of the week, spread evenly from Monday, which is 0.

    >>> spread_days(2), spread_days(3)
    ((0, 3), (0, 2, 4))
    """
    return tuple(DAYS_IN_WEEK * index // number for index in range(number))


def whole_minutes(time: float, cycles: int) -> int:
    """Return the minutes to key in for each cycle of a day's watering time. It is never less than 1."""
    return max(1, round(time / cycles / MINUTE))


def program_controller(stations: Mapping[int, Watering]) -> Controller:
    """Return the programs that carry out these schedules, which are keyed by station number."""
    programs = [Program(numbers, settings=[]) for numbers in _group_stations(stations)]
    longest_night = 0
    for weather_index in range(len(WEATHERS)):
        settings, duration = _schedule_night(programs, stations, weather_index)
        longest_night = max(longest_night, duration)
        for program, setting in zip(programs, settings, strict=True):
            program.settings.append(setting)
    return Controller(programs, longest_night)


def long_night_notes(timer: Controller, stations: Mapping[int, Watering]) -> list[Note]:
    """Return a note if the programs can't all run in one night."""
    if timer.longest_night <= NIGHT:
        return []
    has_drip = any(watering.is_drip for watering in stations.values())
    return [LongNight(hours=round(timer.longest_night / HOUR, 1), has_drip=has_drip)]


def _group_stations(stations: Mapping[int, Watering]) -> list[list[int]]:
    """Group the stations that water on the same days in every weather. Drip is kept apart, and comes last."""
    groups = defaultdict(list)
    for number in sorted(stations, key=lambda number: stations[number].is_drip):
        watering = stations[number]
        days_by_weather = tuple(week.days for week in watering.weeks)
        groups[watering.is_drip, days_by_weather].append(number)
    return list(groups.values())


def _schedule_night(
    programs: Sequence[Program], stations: Mapping[int, Watering], weather_index: int
) -> tuple[list[ProgramSetting], int]:
    """Return each program's setting in one kind of weather, and how long they take when run one after another."""
    settings = []
    clock = 0
    for program in programs:
        own_stations = {number: stations[number] for number in program.stations}
        setting, clock = _schedule_program(own_stations, weather_index, first_start=clock)
        settings.append(setting)

    delay = max(0, DAWN - clock)
    return [_delayed(setting, delay) for setting in settings], clock


def _delayed(setting: ProgramSetting, delay: int) -> ProgramSetting:
    return setting._replace(starts=tuple(start + delay for start in setting.starts))


def _schedule_program(
    stations: Mapping[int, Watering], weather_index: int, first_start: int
) -> tuple[ProgramSetting, int]:
    """Return one program's setting in one kind of weather, and the time at which the next program may start.

    The stations share their start times, so all of them get as many cycles as the one that needs the most.
    """
    weeks = {number: watering.weeks[weather_index] for number, watering in stations.items()}
    cycles = max(week.cycles for week in weeks.values())
    days = max(week.days for week in weeks.values())
    minutes = {number: whole_minutes(week.daily_time, cycles) for number, week in weeks.items()}

    # Between a station's cycles, the water that stands on the ground is given time to soak in.
    soil = next(iter(stations.values())).site.soil
    soak_time = soil.surface / soil.intake
    cycle_time = MINUTE * sum(minutes.values())
    interval = _round_up_to_step(max(cycle_time, MINUTE * max(minutes.values()) + soak_time))

    starts = range(first_start, first_start + cycles * interval, interval)
    setting = ProgramSetting(spread_days(days), tuple(starts[:_MAX_STARTS_LISTED]), minutes)
    return setting, starts[-1] + _round_up_to_step(cycle_time)


def _round_up_to_step(time: float) -> int:
    return ceil(time / START_TIME_STEP) * START_TIME_STEP
