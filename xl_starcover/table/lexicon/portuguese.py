"""Portuguese."""

from .meanings import CellMeaning, Meaning

HEADINGS = {
    Meaning.PERSON: (
        "motorista, condutor, condutores, funcionário, empregado, trabalhador, trabalhadores, colaborador, aluno, "
        "aluna, estudante, professores, voluntário, candidato, pessoa, jogador"
    ),
    Meaning.JOB: (
        "projeto, tarefa, trabalho, turno, rota, viagem, viagens, linha, veículo, ônibus, autocarro, disciplina, "
        "curso, tema, atividade, dia"
    ),
    Meaning.NAME: "nome, sobrenome, apelido",
    Meaning.NOTES: "comentário, observação, observações",
    Meaning.GIVEN_NAME: "nome",
    Meaning.FAMILY_NAME: "sobrenome, apelido",
    Meaning.LABEL: "nome, número, motorista, rota",
    Meaning.ID: "número, código, matrícula",
    Meaning.ADDRESS: "endereço, morada",
    Meaning.PHONE: "telefone",
    Meaning.DAY: "dia",
    Meaning.TOTAL: "totais",
    Meaning.SUM: "soma",
    Meaning.CREW: "tripulação, vagas, lugares, necessários, número de vagas, número de pessoas, número de alunos",
    Meaning.CAPACITY: "capacidade, lotação",
    Meaning.MOST: "máximas, máximo, máxima, limite",
    Meaning.LEAST: "mínimas, mínimo, mínima, pelo menos",
    Meaning.ROOM: "capacidade, vagas",
    Meaning.LOAD: "carga",
    Meaning.NEEDED: "necessários, necessárias",
    Meaning.HOW_MANY: "quantidade, qtd, quantos, quantas",
    Meaning.SUPPLY: "oferta, estoque, produção",
    Meaning.DEMAND: "demanda, procura, pedidos",
    Meaning.MEASURE: "horas, distância, duração, idade, antiguidade, quantidade, peso, salário, prioridade",
    Meaning.UNIT: "horas, idade",
    Meaning.TURN: "prioridade, antiguidade, ordem",
    Meaning.WAGES: "custo, custos, salário, salários, preço, preços",
    Meaning.RANKS: "ordem, classificação",
    Meaning.SCORES: "pontuação, pontos, aptidão, lucro, lucros, avaliação, eficiência, afinidade, satisfação",
    Meaning.PROFIT: "lucro, lucros",
    Meaning.TIMES: "tempo, tempos, duração, minutos, segundos",
    Meaning.DISTANCES: "distância, distâncias",
    Meaning.ANSWERS: "resposta, respostas, disponibilidade",
    Meaning.CHOICE: "opção, opções, escolha, escolhas",
    Meaning.RESERVE: "reserva, alternativa",
    Meaning.NEGATIVE: "não, indisponív*, conflito, conflitos, ausên*, férias",
    Meaning.FIRST: "primeiro, primeira",
    Meaning.SECOND: "segundo, segunda",
    Meaning.THIRD: "terceiro, terceira",
    Meaning.FOURTH: "quarto, quarta",
    Meaning.FIFTH: "quinto, quinta",
    Meaning.ORDINAL_ENDING: "ª, º",
    Meaning.OF: "de, do, da",
    Meaning.PER: "por",
    Meaning.FILLER: "geral",
    Meaning.DENIAL: "não, sem, exceto",
    Meaning.OPENS_A_NOTE: "nota, fonte, obs",
    Meaning.START: "início, partida, entrada",
    Meaning.END: "fim, término, até, chegada",
    Meaning.UNTIL: "a, às, até",
    Meaning.AND: "e",
    Meaning.DATE: "data, datas, dia, dias",
    Meaning.WEEK: "semana, semanais",
    Meaning.DAILY: "diárias",
    Meaning.MONTH: "mês, mensal, mensais",
    Meaning.HOURS: "horas, hora",
    Meaning.MINUTES: "minutos",
    Meaning.LENGTH: "duração",
    Meaning.BREAK: "intervalo",
    Meaning.RATE: "taxa, valor",
    Meaning.CONTRACT: "contrat*",
    Meaning.SKILL: "carta, cartas, cnh, habilitaç*, licença, licenças",
    Meaning.AWAY: "folga, folgas",
    Meaning.AVAILABLE: "disponív*",
    Meaning.SHIFT_NAME: "manhã, tarde, noite",
    Meaning.GROUP: "equipa, equipe, setor",
    Meaning.STATUS: "situação, ativo",
    Meaning.WISH: "pedido, pedidos",
    Meaning.NIGHT: "noite, noites",
    Meaning.BIRTH: "nascimento",
    Meaning.FORTNIGHT: "quinzena, quinzenal",
}
CELLS = {
    CellMeaning.KEEN: "preferido",
    CellMeaning.YES: "sim, verdadeiro, disponível",
    CellMeaning.NOBODY: "folga, vago, ninguém",
    CellMeaning.MAYBE: "talvez, se necessário",
    CellMeaning.NO: "não, nao, falso, indisponível",
    CellMeaning.NO_CHOICE: "nenhum, nenhuma",
    CellMeaning.EVERY: "todos",
    CellMeaning.PRESENT: "ativo, ativa",
    CellMeaning.GONE: "inativo, inativa, desligado",
}
WEEKDAYS = "segunda-feira; terça-feira; quarta-feira; quinta-feira; sexta-feira; sábado; domingo"
SHORT_WEEKDAYS = "seg, segunda; ter, terça; qua, quarta; qui, quinta; sex, sexta; sáb; dom"
MONTHS = (
    "janeiro; fev, fevereiro; março; abril; maio; junho; julho; agosto; set, setembro; out, outubro; novembro; dezembro"
)
