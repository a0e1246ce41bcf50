"""Russian."""

from .meanings import CellMeaning, Meaning

HEADINGS = {
    Meaning.PERSON: (
        "водитель, водители, водителя, водителей, студент, студенты, студентов, ученик, ученики, учеников, "
        "сотрудник, сотрудники, сотрудников, работник, работники, работников, рабочий, рабочие, исполнитель, "
        "исполнители, преподаватель, учитель, участник, человек"
    ),
    Meaning.JOB: (
        "автобус, автобусы, автобусов, маршрут, маршруты, маршрутов, рейс, рейсы, рейсов, смена, смены, смен, "
        "проект, проекты, тема, наряд, работа, работы, работ, задача, задачи, задание, кружок, день, дата"
    ),
    Meaning.NAME: "фио, имя, фамилия, название",
    Meaning.CONTACT: "почта",
    Meaning.NOTES: "примечание, примечания, комментарий, комментарии",
    Meaning.GIVEN_NAME: "имя",
    Meaning.FAMILY_NAME: "фамилия",
    Meaning.LABEL: "автобус, маршрут, рейс, водитель, водители, номер, смена, фио, студент",
    Meaning.ID: "номер, код",
    Meaning.ADDRESS: "адрес",
    Meaning.DAY: "день",
    Meaning.TOTAL: "итого, всего, сумма, итог",
    Meaning.AVERAGE: "среднее",
    Meaning.CREW: "экипаж, мест, нужно, требуется",
    Meaning.CAPACITY: "вместимость, квота",
    Meaning.MOST: "макс, максимум, максимальное, не более, лимит",
    Meaning.LEAST: "мин, минимум, минимальное, не менее",
    Meaning.LOAD: "нагрузка",
    Meaning.NEEDED: "нужно, требуется",
    Meaning.HOW_MANY: "количество, кол-во, число, сколько",
    Meaning.SUPPLY: "запас, запасы, предложение",
    Meaning.DEMAND: "потребность, потребности, спрос",
    Meaning.MEASURE: "часы, часов, ставка, км, расстояние, длительность, стаж, возраст",
    Meaning.UNIT: "часы, часов, ставка, км",
    Meaning.TURN: "приоритет, очередь",
    Meaning.WAGES: "оплата, стоимость, затраты, зарплата, тариф, тарифы, цена",
    Meaning.RANKS: "ранг, ранги",
    Meaning.SCORES: "балл, баллы, балы, оценка, оценки, прибыль, рейтинг, эффективность, производительность",
    Meaning.PROFIT: "прибыль",
    Meaning.TIMES: "время",
    Meaning.DISTANCES: "расстояние, расстояния, км",
    Meaning.ANSWERS: "ответ, ответы, доступность",
    Meaning.PREFERENCE: "предпочт*",
    Meaning.CHOICE: "выбор, пожелание",
    Meaning.RESERVE: "запасн*, резерв*",
    Meaning.NEGATIVE: "не, конфликт*, отсутств*, отпуск",
    Meaning.FIRST: "перв*",
    Meaning.SECOND: "второй, вторая, второе",
    Meaning.THIRD: "трет*",
    Meaning.FOURTH: "четверт*",
    Meaning.FIFTH: "пятый, пятая",
    Meaning.ORDINAL_ENDING: "й",
    Meaning.PER: "на",
    Meaning.FILLER: "по",
    Meaning.DENIAL: "не, без, кроме",
    Meaning.OPENS_A_NOTE: "примечание, источник",
    Meaning.START: "начало, начала, с, выезд, отправление",
    Meaning.END: "конец, окончание, окончания, до, по, прибытие",
    Meaning.UNTIL: "до, по",
    Meaning.AND: "и",
    Meaning.DATE: "дата, даты, день, дни",
    Meaning.WEEK: "неделю, неделя",
    Meaning.DAILY: "ежедневно, сутки",
    Meaning.MONTH: "месяц",
    Meaning.HOURS: "часы, часов, час, ч",
    Meaning.MINUTES: "минут, мин",
    Meaning.LENGTH: "длительность, продолжительность",
    Meaning.PHONE: "телефон",
    Meaning.BREAK: "перерыв, обед",
    Meaning.RATE: "ставка, тариф",
    Meaning.CONTRACT: "контракт*, договор*, норма",
    Meaning.SKILL: "категори*, допуск*, квалификаци*, навыки, права",
    Meaning.AWAY: "выходн*, отгул*",
    Meaning.AVAILABLE: "доступн*",
    Meaning.SHIFT_NAME: "утро, вечер, ночь",
    Meaning.GROUP: "группа, отдел",
    Meaning.STATUS: "статус",
    Meaning.WISH: "пожелани*",
    Meaning.NIGHT: "ночь, ночные",
    Meaning.REST: "отдых*",
    Meaning.OVERTIME: "сверхурочн*",
    Meaning.BIRTH: "рождения",
}
CELLS = {
    CellMeaning.KEEN: "желательно",
    CellMeaning.YES: "да, могу, истина",
    CellMeaning.NOBODY: "выходной, свободно, никто",
    CellMeaning.MAYBE: "возможно, может быть",
    CellMeaning.NO: "нет, не могу, ложь",
    CellMeaning.NO_WAGE: "н/д",
    CellMeaning.CROSS: "х",
    CellMeaning.EVERY: "ежедневно, все",
    CellMeaning.WORKDAYS: "будни",
    CellMeaning.WEEKEND: "выходные",
    CellMeaning.PRESENT: "работает, активен",
    CellMeaning.GONE: "уволен, уволена, отменен, отменён",
}
WEEKDAYS = "пн, понедельник; вт, вторник; ср, среда; чт, четверг; пт, пятница; сб, суббота; вс, воскресенье"
SHORT_WEEKDAYS = ""
MONTHS = (
    "янв, января; фев, февраля; мар, марта; апр, апреля; мая; июн, июня; июл, июля; авг, августа; сен, сентября; "
    "окт, октября; ноя, ноября; дек, декабря"
)
