"""Ukrainian."""

from .meanings import CellMeaning, Meaning

HEADINGS = {
    Meaning.PERSON: (
        "водій, водії, водія, водіїв, студент, студенти, студентів, учень, учні, учнів, працівник, працівники, "
        "працівників, робітник, робітники, виконавець, виконавці, викладач, вчитель, учасник, волонтер, особа, осіб, "
        "людей"
    ),
    Meaning.JOB: (
        "автобус, автобуси, автобусів, маршрут, маршрути, маршрутів, рейс, рейси, рейсів, зміна, зміни, змін, "
        "проєкт, проєкти, проект, проекти, тема, наряд, робота, роботи, робіт, завдання, гурток, день, дата"
    ),
    Meaning.NAME: "піб, ім'я, прізвище, назва",
    Meaning.CONTACT: "пошта",
    Meaning.NOTES: "примітка, примітки, коментар, коментарі",
    Meaning.GIVEN_NAME: "ім'я",
    Meaning.FAMILY_NAME: "прізвище",
    Meaning.LABEL: "автобус, маршрут, рейс, водій, водії, номер, зміна, піб, студент",
    Meaning.ID: "номер, код",
    Meaning.ADDRESS: "адреса",
    Meaning.PHONE: "телефон",
    Meaning.DAY: "день",
    Meaning.TOTAL: "всього, усього, разом, сума, підсумок",
    Meaning.AVERAGE: "середнє",
    Meaning.CREW: "екіпаж, місць, потрібно",
    Meaning.CAPACITY: "місткість, квота",
    Meaning.MOST: "макс, максимум, максимальна, не більше, ліміт",
    Meaning.LEAST: "мін, мінімум, мінімальна, щонайменше, не менше",
    Meaning.LOAD: "навантаження",
    Meaning.NEEDED: "потрібно",
    Meaning.HOW_MANY: "кількість, скільки",
    Meaning.SUPPLY: "запас, запаси, пропозиція",
    Meaning.DEMAND: "потреба, потреби, попит",
    Meaning.MEASURE: "година, години, годин, ставка, км, відстань, тривалість, стаж, вік",
    Meaning.UNIT: "година, години, годин, ставка, км",
    Meaning.TURN: "пріоритет, черга",
    Meaning.WAGES: "оплата, вартість, витрати, зарплата, тариф, тарифи, ціна",
    Meaning.RANKS: "ранг, ранги",
    Meaning.SCORES: "бал, бали, оцінка, оцінки, прибуток, рейтинг, ефективність, продуктивність",
    Meaning.PROFIT: "прибуток",
    Meaning.TIMES: "час",
    Meaning.DISTANCES: "відстань, відстані, км",
    Meaning.ANSWERS: "відповідь, відповіді, доступність",
    Meaning.PREFERENCE: "уподобан*",
    Meaning.CHOICE: "вибір, побажання",
    Meaning.RESERVE: "запасн*, резерв*",
    Meaning.NEGATIVE: "не, конфлікт*, відсутн*, відпустка",
    Meaning.FIRST: "перш*",
    Meaning.SECOND: "другий, друга, друге",
    Meaning.THIRD: "трет*",
    Meaning.FOURTH: "четверт*",
    Meaning.FIFTH: "п'ятий, п'ята",
    Meaning.ORDINAL_ENDING: "й",
    Meaning.PER: "на",
    Meaning.FILLER: "по",
    Meaning.DENIAL: "не, без, крім",
    Meaning.OPENS_A_NOTE: "примітка, джерело",
    Meaning.START: "початок, початку, з, від, виїзд, відправлення",
    Meaning.END: "кінець, закінчення, завершення, до, по, прибуття",
    Meaning.UNTIL: "до, по",
    Meaning.AND: "і, та",
    Meaning.DATE: "дата, дати, день, дні",
    Meaning.WEEK: "тиждень, тижн*",
    Meaning.DAILY: "щодня, добу",
    Meaning.MONTH: "місяць",
    Meaning.HOURS: "година, години, годин, годину, год",
    Meaning.MINUTES: "хвилин, хв",
    Meaning.LENGTH: "тривалість",
    Meaning.BREAK: "перерва, обід",
    Meaning.RATE: "ставка, тариф",
    Meaning.CONTRACT: "контракт*, договор*, норма",
    Meaning.SKILL: "категорі*, посвідчення, допуск*, кваліфікаці*, навички, права",
    Meaning.AWAY: "вихідн*",
    Meaning.AVAILABLE: "доступн*",
    Meaning.SHIFT_NAME: "ранок, вечір, ніч",
    Meaning.GROUP: "група, бригада, відділ, депо",
    Meaning.STATUS: "статус",
    Meaning.WISH: "побажання",
    Meaning.NIGHT: "ніч, нічні",
    Meaning.REST: "відпочин*",
    Meaning.OVERTIME: "понаднормов*",
    Meaning.BIRTH: "народження",
}
CELLS = {
    CellMeaning.KEEN: "бажано",
    CellMeaning.YES: "так, можу, істина",
    CellMeaning.NOBODY: "вихідний, вільно, ніхто",
    CellMeaning.MAYBE: "можливо",
    CellMeaning.NO: "ні, не можу, хибність",
    CellMeaning.NO_WAGE: "н/д",
    CellMeaning.CROSS: "х",
    CellMeaning.NO_CHOICE: "немає",
    CellMeaning.EVERY: "щодня, усі",
    CellMeaning.WORKDAYS: "будні",
    CellMeaning.WEEKEND: "вихідні",
    CellMeaning.PRESENT: "працює, активний",
    CellMeaning.GONE: "звільнений, звільнена, звільнено, скасовано",
}
WEEKDAYS = "пн, понеділок; вт, вівторок; ср, середа; чт, четвер; пт, п'ятниця; сб, субота; нд, неділя"
SHORT_WEEKDAYS = ""
MONTHS = (
    "січ, січня; лют, лютого; бер, березня; квіт, квітня; трав, травня; черв, червня; лип, липня; серп, серпня; "
    "вер, вересня; жовт, жовтня; лист, листопада; груд, грудня"
)
