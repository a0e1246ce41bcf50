"""The words and codes that stand beside an amount of money."""

_BY_SIGN = {
    "$": "usd us$ dollar dollars дол долл",
    "€": "eur euro euros евро євро",
    "£": "gbp pound pounds",
    "₴": "uah hrn грн гривня гривні гривень гривен гривны",
    "₽": "rub руб р рублей рубля рубль",
    "₹": "inr rs",
    "¥": "jpy cny yen 円 元",
    "zł": "zł zl pln",
    "kr": "kr sek nok dkk",
    "Kč": "kč czk",
    "CHF": "chf fr",
    "CAD": "cad c$",
    "AUD": "aud a$",
    "R$": "brl r$",
    "Ft": "ft huf",
    "lei": "lei ron",
}
CURRENCIES = {word: sign for sign, words in _BY_SIGN.items() for word in words.split()}
