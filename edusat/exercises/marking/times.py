"""Dates and times as the platforms write them, in English and Spanish."""

import re
from datetime import datetime, timedelta

from edusat.words import folded

_LONGEST = 80
_MONTHS = {
    "jan": 1, "ene": 1, "feb": 2, "mar": 3, "apr": 4, "abr": 4, "may": 5, "jun": 6, "jul": 7,
    "aug": 8, "ago": 8, "sep": 9, "set": 9, "oct": 10, "nov": 11, "dec": 12, "dic": 12,
}  # fmt: skip
_CLOCK = re.compile(
    r"(?P<hour>\d\d?):(?P<minute>\d\d)(?::(?P<second>\d\d)(?:\.\d+)?)?"
    r"\s*(?:(?P<half>[ap])\.?\s?m\b\.?)?"
    r"\s*(?:(?:gmt|utc)?(?P<sign>[-+])(?P<zone_hours>\d\d?):?(?P<zone_minutes>\d\d)?$)?"
)
_SPREADSHEET_DAYS = re.compile(r"[4-6]\d{4}[.,]\d+")


def moment(cell: str, day_first: bool) -> datetime | None:
    """None if it is no date. `day_first` says how to read one such as 3/4/26."""
    if len(cell) > _LONGEST:
        return None
    if _SPREADSHEET_DAYS.fullmatch(cell):  # a date whose cell has lost its format
        return datetime(1899, 12, 30) + timedelta(days=float(cell.replace(",", ".")))
    text = folded(cell)
    clock = _CLOCK.search(text)
    try:
        if clock is None:
            return _day(text, day_first)
        return _day(f"{text[: clock.start()]} {text[clock.end() :]}", day_first) + _time(clock)
    except (ValueError, OverflowError):
        return None


def _day(text: str, day_first: bool) -> datetime:
    numbers = [int(each) for each in re.findall(r"[0-9]+", text)]
    months = [_MONTHS[word[:3]] for word in re.findall(r"[a-z]+", text) if word[:3] in _MONTHS]
    if months and len(numbers) == 2:
        month = months[-1]  # "martes" comes before the month
        day, year = sorted(numbers) if max(numbers) > 31 else numbers
    elif numbers and numbers[0] > 31:
        year, month, day = numbers
    elif day_first:
        day, month, year = numbers
    else:
        month, day, year = numbers
    return datetime(year + 2000 if year < 100 else year, month, day)


def _time(clock: re.Match[str]) -> timedelta:
    hour = int(clock["hour"])
    if clock["half"]:
        hour = hour % 12 + (12 if clock["half"] == "p" else 0)
    time = timedelta(hours=hour, minutes=int(clock["minute"]), seconds=int(clock["second"] or 0))
    zone = timedelta(hours=int(clock["zone_hours"] or 0), minutes=int(clock["zone_minutes"] or 0))
    return time + zone if clock["sign"] == "-" else time - zone
