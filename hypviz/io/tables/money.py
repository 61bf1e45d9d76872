"""Amounts of money: a number with a currency's sign or code before or after it."""

import re

# The codes are listed, because any three capitals before a number are more often an id.
_CODES = (
    "EUR USD GBP CHF JPY CNY RMB CAD AUD NZD HKD SGD SEK NOK DKK ISK PLN CZK HUF RON BGN RUB UAH TRY INR KRW BRL MXN "
    "ARS CLP ZAR ILS AED SAR THB IDR"
)
_SIGNS = r"(?:US|AU|CA|NZ|HK|MX|[ACRS])?\$|[£¥¢฿\u20a0-\u20c0]|zł|Kč|kr\.?|Fr\.|руб\.?"  # The range has €, ₹ and ₽.
_CURRENCY = "|".join([_SIGNS, *_CODES.split()])
_FIGURE = r"[+−-]?[.,]?[0-9](?:[0-9.,'’\s]*[0-9])?"
_BEFORE = re.compile(rf"(?P<sign>[+−-]?)(?P<currency>{_CURRENCY})\s*(?P<figure>{_FIGURE})")
_AFTER = re.compile(rf"(?P<sign>)(?P<figure>{_FIGURE})\s*(?P<currency>{_CURRENCY})")


def split_currency(cell: str) -> tuple[str, str]:
    """Return the number in an amount of money and its currency, or any other cell as it is and no currency."""
    found = _BEFORE.fullmatch(cell) or _AFTER.fullmatch(cell)
    return (found["sign"] + found["figure"], found["currency"]) if found else (cell, "")


def without_currency(cell: str) -> str:
    return split_currency(cell)[0]
