"""Listed options, by their symbols."""

from dataclasses import dataclass
from datetime import date, datetime
from zoneinfo import ZoneInfo

from bpvol._arrays.jvm import java_class


@dataclass(frozen=True)
class OptionContract:
    """The result of `option_contract`.

    Attributes:
        product: The exchange's code, such as "OZN".
        family: What a constant maturity runs across, such as "ZN". A weekly has the family of its
            monthly, and a mid-curve is a family of its own.
        expiry: The last trading day.
        expiry_time: When trading ends on that day, on the exchange's clock.
        future: The underlying, such as "ZNH26".
        exercise: "american" or "european".
        margined: Whether the premium is margined like a future, and so is not discounted.
        tick: The step of the premium, in the future's unit.
        multiplier: The cash that one point of premium is worth.
    """

    product: str
    family: str
    expiry: date
    expiry_time: datetime
    future: str
    exercise: str
    margined: bool
    tick: float
    multiplier: float


def option_contract(symbol: str, as_of: date | str | None = None) -> OptionContract | None:
    """Returns a listed option by its exchange's rules, or None for a symbol that they do not cover.

    Args:
        symbol: The product and the month, such as "OZNF26", "LO JAN26" or "TYF6C 110 Comdty".
        as_of: The date of the symbol, which a year of one digit needs.

    Example:
        >>> contract = bpvol.option_contract("OZNF26")
        >>> str(contract.expiry), contract.future
        ('2025-12-26', 'ZNH26')
    """
    if not isinstance(symbol, str):
        raise TypeError(
            f"option_contract takes one symbol, and not a {type(symbol).__name__}. For a pandas "
            "column, use column.map(bpvol.option_contract)."
        )
    day = datetime.fromisoformat(as_of) if isinstance(as_of, str) else as_of
    java_day = day and java_class("LocalDate", "java.time").of(day.year, day.month, day.day)
    found = java_class("OptionContract").of(symbol, java_day).orElse(None)
    if found is None:
        return None
    clock = datetime.fromisoformat(str(found.expiryTime().toLocalDateTime()))
    return OptionContract(
        str(found.product()),
        str(found.family()),
        clock.date(),
        clock.replace(tzinfo=ZoneInfo(str(found.expiryTime().getZone()))),
        str(found.future()),
        str(found.exercise()),
        bool(found.margined()),
        float(found.tick()),
        float(found.multiplier()),
    )
