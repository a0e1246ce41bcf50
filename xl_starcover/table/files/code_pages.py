"""Which code page text is in, when it is not Unicode.

A detector is trained on prose, and a table offers it a few names. So its vote is weighed with two others: whether the
words come out spelt as words are, and which code page this computer uses.
"""

import codecs
import locale
import os
import re
import unicodedata
from itertools import pairwise
from typing import NamedTuple

import chardet


class CodePage(NamedTuple):
    title: str
    share: float  # how common its files are, beside an ordinary Windows code page
    languages: str = ""  # on whose computers Excel writes it


CODE_PAGES = {
    "cp1252": CodePage("Western European", 2, "en fr de es it pt nl da sv nb nn fi is ca"),
    "cp1250": CodePage("Central European", 1, "pl cs sk hu sl hr ro bs sq"),
    "cp1251": CodePage("Cyrillic", 1.5, "ru uk be bg mk sr kk"),
    "cp1253": CodePage("Greek", 1, "el"),
    "cp1254": CodePage("Turkish", 1, "tr az"),
    "cp1255": CodePage("Hebrew", 0.7, "he"),
    "cp1256": CodePage("Arabic", 0.7, "ar fa ur"),
    "cp1257": CodePage("Baltic", 0.7, "lt lv et"),
    "cp874": CodePage("Thai", 0.7, "th"),
    "cp932": CodePage("Japanese", 1, "ja"),
    "cp950": CodePage("Traditional Chinese", 1, "zh_TW zh_HK"),
    "gb18030": CodePage("Simplified Chinese", 1.5, "zh"),
    "cp949": CodePage("Korean", 1, "ko"),
    "euc_jp": CodePage("Japanese, Unix", 0.2),
    "iso8859-2": CodePage("Central European, Unix", 0.2),
    "koi8-u": CodePage("Cyrillic, Unix", 0.4),
    "cp866": CodePage("Cyrillic, DOS", 0.4),
    "cp850": CodePage("Western European, DOS", 0.15),
    "cp852": CodePage("Central European, DOS", 0.15),
    "mac-roman": CodePage("Western European, Mac", 0.2),
}
_DETECTORS_NAMES = {"cp950": "big5hkscs", "euc_jp": "euc_jis_2004"}
_MOST_WORDS = 300
_OWN_COMPUTER = 3  # how much likelier its own code page is
_ODD_WORD = 0.1  # how much less likely each misspelt word makes a code page
_CLEAR_LEAD = 8
_LEAST_VOTE = 0.02
_CYRILLIC_AND_GREEK = ("cp1251", "cp1253")  # the code pages that get a closer look
_RECASED_VOTE = 0.6  # what a vote counts for when the words were rewritten to win it
# The accented letters of one language after another. A name keeps to one of them.
_ALPHABETS = (
    *("àâæçéèêëîïôœùûüÿ", "äöüßé", "áéíñóúüªº", "àáâãçéêíóôõúªº", "àçèéíìïòóùú", "åäöéü", "åæøéü", "áðéíóúýþæö"),
    *("ąćęłńóśźż", "áčďéěíňóřšťúůýž", "áäčďéíĺľňóôŕšťúýž", "áéíóöőúüű", "čćđšž", "ăâîşţ"),
    *("âçğıi̇îöşûü", "ąčęėįšųūž", "āčēģīķļņšūž", "äõöüšž"),
)
_SIGNS = set("\xa0\xad€£¥₪฿₩￥‘’“”„«»–—…°×№·•½²")
_MISSPELT = re.compile(
    r"ς\w|\wσ\b|[άέήίόύώ]\w*[άέήίόύώ]|[ךםןףץ]\w|\b[ыьъ]|[аеиоуыэюяй][ыь]|[ђѓјљњћќџѕ]\w*[ыэюяйщіїє]|\bß|ة\w"
    r"|[ńś][aeiouy]|[^\Waeiouyśźr]ć[^\Waeiouy]|ñ[^aeiouáéíóú]|[çřčğ]{2}|ç[ďťň]|\b[ğąęńůěĺŕ]|ăo|[ao]ė|ē[aou]"
)
# Where neighbouring code pages differ, these are the letters, or the places for them, that are seldom meant.
_UNUSUAL = re.compile(r"[þðĺŕďťůįųģķļņ]|[ìòù]\w|õ[^e]|ã[^eo]|è[aeiou]|iæ\b|[ºª]\w|[^\Waeiouáéíóúýě]ř[^\Waeiouáéíě]")
# The capitals of cp1251 and cp1253 have the bytes of everyday Arabic, Thai and Chinese letters, and their small letters
# those of Hebrew ones. Only the order of the letters tells them apart.
_OUT_OF_PLACE = re.compile(
    "|".join(
        (
            # Arabic: a final form within a word, a hamza on the wrong seat, a vowel sign with no letter to sit on.
            r"[ےںى]\w|[\u064b-\u064d][^\Wاى]|\b[ءؤئةھ]|[^\Wلو]إ|[آأإ][اآأإ]|ا[آأإ]|(?<!\w)[\u064b-\u0652]",
            # Arabic: a letter of Urdu beside one that Urdu does not use.
            r"[ہےھں].*[ةكأإ]|[ةكأإ].*[ہےھں]",
            r"[כמנצ]\b",  # Hebrew: a last letter that is not in its final form
            # Greek: a diaeresis that follows no vowel, or a last letter that ends no word.
            r"(?<![αεου])[ϊϋΐΰ]|[βγδζθκμξπτφχψ]\b",
            # Cyrillic: no vowel, too many vowels or consonants in a row, or letters that never meet.
            r"\b[бвгґджзйклмнпрстфхцчшщ]{2,}\b|[бвгґджзклмнпрстфхцчшщ]{5}|[аеиоуыэ]{3}|[бвгґджзклмнпрстфхцчшщ]й",
            r"\bй[^\Wаеоу]|[жчшщ][ыэя]|[ъь][ъьыэй]|ъ[аиоу]|ъ\b|[ыэъё].*[іїєґ]|[іїєґ].*[ыэъё]",
        )
    )
)


class Candidate(NamedTuple):
    encoding: str
    words: list[str]  # those with letters beyond ASCII, as they then read


def candidates(data: bytes) -> list[Candidate]:
    """The readings worth offering, likeliest first. There is only one if it clearly wins."""
    sample = b" ".join(_foreign_words(data))
    votes, own = _votes(sample), own_code_page()
    readings = {name: sample.decode(name, "replace").split(" ") for name in CODE_PAGES}
    oddness = {name: sum(_oddness(word, name) for word in words) for name, words in readings.items()}
    for name, words in readings.items():
        # Names have capitals. Hebrew, and Cyrillic capitals of another code page, come out as small letters alone.
        oddness[name] += all(word.islower() and min(word) > "\u036f" for word in words)
    weights = _weights(votes, oddness, own)
    # Code pages that give the same words are one reading.
    alike: dict[tuple[str, ...], list[str]] = {}
    for name, words in readings.items():
        alike.setdefault(tuple(words), []).append(name)
    ranked = sorted((max(names, key=weights.__getitem__) for names in alike.values()), key=lambda name: -weights[name])
    offered = [name for name in ranked if weights[name] >= weights[ranked[0]] / _CLEAR_LEAD]
    # The closer look only picks the first answer and drops none: workbooks remember an answer by its text, and the
    # text depends on which readings are offered.
    closer = _weights(
        {name: max(votes[name], _vote_without_capitals(readings[name], name)) for name in CODE_PAGES},
        {name: oddness[name] + sum(map(_breaks_its_script, readings[name])) for name in CODE_PAGES},
        own,
    )
    rival = max((name for name in ranked if name in _CYRILLIC_AND_GREEK), key=closer.__getitem__, default=ranked[0])
    if all(closer[rival] > closer[name] for name in offered if name != rival):
        offered = [rival, *(name for name in offered if name != rival)]
    return [Candidate(name, readings[name]) for name in offered]


def _weights(votes: dict[str, float], oddness: dict[str, float], own: str | None) -> dict[str, float]:
    """How likely each code page is, beside the others."""
    weights = {}
    for name, page in CODE_PAGES.items():
        spelling = _ODD_WORD ** min(oddness[name] - min(oddness.values()), 100)
        weights[name] = (_LEAST_VOTE + votes[name]) * page.share * spelling * (_OWN_COMPUTER if name == own else 1)
    return weights


def _votes(sample: bytes) -> dict[str, float]:
    """The detector's confidence in each code page."""
    included = {name: _DETECTORS_NAMES.get(name, name) for name in CODE_PAGES}
    verdicts = chardet.detect_all(
        sample, ignore_threshold=True, include_encodings=[*included.values(), "utf-8"], compat_names=False
    )
    votes = {verdict["encoding"]: verdict["confidence"] for verdict in verdicts}
    return {name: votes.get(detectors_name, 0) for name, detectors_name in included.items()}


def _vote_without_capitals(words: list[str], encoding: str) -> float:
    """The vote for words in capitals once they are written as names are in prose. 0 for any other words."""
    if encoding not in _CYRILLIC_AND_GREEK or not all(word.isupper() for word in words):
        return 0
    # The detector learnt from prose, and gives next to nothing for capitals.
    text = " ".join(words).title()
    return _votes(text.encode(encoding, "replace"))[encoding] * _RECASED_VOTE


def _breaks_its_script(word: str) -> bool:
    """Whether it has a letter where its script allows none."""
    return bool(_OUT_OF_PLACE.search(word.lower()))


def own_code_page() -> str | None:
    """Windows has one. Elsewhere the user's language stands for it."""
    encoding = codecs.lookup(locale.getencoding()).name
    if (name := "gb18030" if encoding == "gbk" else encoding) in CODE_PAGES:
        return name
    language = os.environ.get("LC_ALL") or os.environ.get("LC_CTYPE") or os.environ.get("LANG") or ""
    pages = (name for name, page in CODE_PAGES.items() for code in page.languages.split() if language.startswith(code))
    return next(pages, None)


def _foreign_words(data: bytes) -> list[bytes]:
    """No byte below @ is ever the second half of a letter, so the text can be cut there in any code page."""
    words: dict[bytes, None] = {}
    for word in re.finditer(rb"(?<![@-\xff])[@-\x7f]*+[\x80-\xff][@-\xff]*", data):
        words[word[0][:200]] = None
        if len(words) == _MOST_WORDS:
            break
    return list(words)


def _oddness(text: str, encoding: str) -> float:
    """0 for what could be a name, and up to 2 for what no language writes."""
    if "\ufffd" in text:
        return 2
    signs = [letter for letter in text if not letter.isascii() and unicodedata.category(letter)[0] not in "LM"]
    is_wide = any(unicodedata.east_asian_width(letter) in "WF" for letter in text)
    if any(sign not in _SIGNS and not (is_wide and unicodedata.category(sign)[0] in "PZ") for sign in signs):
        return 1.5
    if any(a.isascii() and unicodedata.category(b) == "Mn" for a, b in pairwise(" " + text)):
        return 1.5  # a Hebrew, Arabic or Thai vowel on a Latin letter
    if re.search(r"[^\W\d_][€£¥₪฿“”„«»…°×№•][^\W\d_]|[½²][A-Za-z]|[^\W\d_][£¥„«•‘]|[£¥”»°][^\W\d_]{2}", text):
        return 1
    return max((_word_oddness(word, encoding) for word in re.findall(r"[^\W\d_]+", text)), default=0)


def _word_oddness(word: str, encoding: str) -> float:
    if word.strip("½²").isascii():
        return 0
    scripts = {unicodedata.name(letter, "?").split()[0] for letter in word if letter not in "ªºー々"}
    if scripts & {"CJK", "HANGUL", "HIRAGANA", "KATAKANA"}:
        is_mixed = re.search("[a-z]", word) or not scripts <= {"CJK", "HIRAGANA", "KATAKANA", "LATIN", "FULLWIDTH"}
        if is_mixed and (re.search("[a-z]", word) or not scripts <= {"HANGUL", "LATIN"}):
            return 1
        return min(sum(_rarity(letter, encoding) for letter in word), 1)
    breaks_case = any(a.islower() and b.isupper() and a != "ß" for a, b in pairwise(word))
    if len(scripts) > 1 or breaks_case or _MISSPELT.search(word.lower()):
        return 1
    if scripts == {"LATIN"}:
        accented = {letter for letter in word.lower() if not letter.isascii()}
        if not any(accented <= set(alphabet) for alphabet in _ALPHABETS) or (len(word) > 2 and min(word) > "\x7f"):
            return 1
        if _UNUSUAL.search(word.lower()):
            return 0.5
    # Any bytes at all pass as half-width kana.
    if scripts == {"HALFWIDTH"}:
        return 0.5
    return 0.3 if word[1:] != word[1:].lower() and not word.isupper() else 0


def _rarity(letter: str, encoding: str) -> float:
    """Each East Asian code page lists its everyday letters in one stretch."""
    first, last = {
        "gb18030": (0xB0A1, 0xD7F9),
        "cp950": (0xA440, 0xC67E),
        "cp949": (0xB0A1, 0xC8FE),
        "cp932": (0x8140, 0x9872),
        "euc_jp": (0xA1A1, 0xCFD3),
    }[encoding]
    code = int.from_bytes(letter.encode(encoding, "replace"), "big")
    is_extension = encoding in ("gb18030", "cp949") and code & 0xFF < 0xA1
    if letter.isascii() or (first <= code <= last and not is_extension):
        return 0
    return 1 if encoding == "cp949" else 0.6 if is_extension else 0.3
