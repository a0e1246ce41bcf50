"""Spanish."""

from .meanings import CellMeaning, Meaning

HEADINGS = {
    Meaning.PERSON: (
        "conductor, conductores, conductora, chofer, choferes, empleado, empleada, trabajador, trabajadores, "
        "operario, alumno, alumna, estudiante, profesor, profesores, docente, voluntario, candidato, persona, "
        "jugador, jugadores"
    ),
    Meaning.JOB: (
        "proyecto, tarea, trabajo, turno, ruta, viaje, línea, vehículo, autobús, autobuses, puesto, taller, "
        "talleres, curso, tema, actividad, actividades, día, fecha"
    ),
    Meaning.NAME: "nombre, apellido",
    Meaning.CONTACT: "correo",
    Meaning.NOTES: "comentario, observación, observaciones",
    Meaning.FAMILY_NAME: "apellido, apellidos",
    Meaning.GIVEN_NAME: "nombre",
    Meaning.LABEL: "nombre, número, conductor, ruta",
    Meaning.ID: "número, código",
    Meaning.ADDRESS: "dirección, domicilio",
    Meaning.PHONE: "teléfono",
    Meaning.DAY: "día",
    Meaning.TOTAL: "totales",
    Meaning.SUM: "suma",
    Meaning.AVERAGE: "promedio",
    Meaning.CREW: (
        "tripulación, dotación, plazas, cupo, cupos, necesarios, número de plazas, número de personas, "
        "número de alumnos"
    ),
    Meaning.CAPACITY: "capacidad",
    Meaning.MOST: "máximas, máximo, máxima, límite",
    Meaning.LEAST: "mínimas, mínimo, mínima, al menos",
    Meaning.ROOM: "capacidad, plazas, cupo, cupos, vacantes",
    Meaning.LOAD: "carga",
    Meaning.NEEDED: "necesarios, necesarias, requeridos, requeridas",
    Meaning.HOW_MANY: "cantidad, cuántos, cuántas",
    Meaning.SUPPLY: "oferta, existencias, suministro, producción",
    Meaning.DEMAND: "demanda, pedidos",
    Meaning.MEASURE: "horas, tarifa, distancia, duración, edad, antigüedad, cantidad, peso, salario, prioridad",
    Meaning.UNIT: "horas, tarifa, edad",
    Meaning.TURN: "prioridad, antigüedad, orden",
    Meaning.NAMELIKE: "día, máximo, máxima",
    Meaning.WAGES: "costo, costos, coste, costes, salario, salarios, precio, precios",
    Meaning.RANKS: "orden, rango",
    Meaning.SCORES: (
        "puntaje, puntajes, puntuación, puntuaciones, puntos, aptitud, calificación, calificaciones, beneficio, "
        "beneficios, ganancia, ganancias, utilidad, rendimiento, eficiencia, afinidad, satisfacción"
    ),
    Meaning.PROFIT: "beneficio, beneficios, ganancia, ganancias",
    Meaning.TIMES: "tiempo, tiempos, duración, minutos, segundos",
    Meaning.DISTANCES: "distancia, distancias",
    Meaning.ANSWERS: "respuesta, respuestas, disponibilidad",
    Meaning.CHOICE: "opción, opciones, elección",
    Meaning.RESERVE: "reserva, alternativa, suplente",
    Meaning.NEGATIVE: "no disponible, no puede, ausen*, vacaciones",
    Meaning.FIRST: "primer, primero, primera",
    Meaning.SECOND: "segundo, segunda",
    Meaning.THIRD: "tercer, tercero, tercera",
    Meaning.FOURTH: "cuarto, cuarta",
    Meaning.FIFTH: "quinto, quinta",
    Meaning.ORDINAL_ENDING: "ª, º",
    Meaning.OF: "de, del",
    Meaning.PER: "por",
    Meaning.DENIAL: "sin, excepto",
    Meaning.OPENS_A_NOTE: "nota, fuente",
    Meaning.START: "inicio, comienzo, desde, entrada",
    Meaning.END: "fin, final, hasta, llegada, término",
    Meaning.UNTIL: "a, al, hasta",
    Meaning.AND: "y",
    Meaning.DATE: "fecha, fechas, día, días",
    Meaning.WEEK: "semana, semanal*",
    Meaning.DAILY: "diario, diarias",
    Meaning.MONTH: "mes, mensual*",
    Meaning.HOURS: "horas, hora",
    Meaning.MINUTES: "minutos",
    Meaning.LENGTH: "duración",
    Meaning.BREAK: "pausa",
    Meaning.RATE: "tarifa",
    Meaning.CONTRACT: "contrat*",
    Meaning.SKILL: "licencia, licencias, permiso, permisos, carnet, carné, habilidad*, cualificaci*",
    Meaning.AWAY: "libre, libres, descanso, libranza*",
    Meaning.AVAILABLE: "disponib*",
    Meaning.SHIFT_NAME: "mañana, tarde, noche",
    Meaning.GROUP: "grupo, equipo, departamento",
    Meaning.STATUS: "estado, activo",
    Meaning.WISH: "petición, peticiones, solicitud, solicitudes, deseos",
    Meaning.NIGHT: "noche, noches",
    Meaning.OVERTIME: "extra, extras",
    Meaning.BIRTH: "nacimiento",
    Meaning.FORTNIGHT: "quincena, quincenal",
}
CELLS = {
    CellMeaning.KEEN: "preferido",
    CellMeaning.YES: "sí, si, verdadero, disponible",
    CellMeaning.NOBODY: "libre, descanso, vacante, nadie",
    CellMeaning.MAYBE: "quizás, quizá, tal vez, si es necesario",
    CellMeaning.NO: "falso, no disponible",
    CellMeaning.NO_CHOICE: "ninguno, ninguna",
    CellMeaning.EVERY: "todos, diario",
    CellMeaning.WORKDAYS: "laborables",
    CellMeaning.PRESENT: "activo, activa",
    CellMeaning.GONE: "baja, inactivo, inactiva, cancelado",
}
WEEKDAYS = "lunes; martes; miércoles; jueves; viernes; sábado; domingo"
SHORT_WEEKDAYS = "lun; mar; mié; jue; vie; sáb; dom"
MONTHS = (
    "ene, enero; febrero; marzo; abr, abril; mayo; junio; julio; ago, agosto; septiembre; octubre; noviembre; dic, "
    "diciembre"
)
