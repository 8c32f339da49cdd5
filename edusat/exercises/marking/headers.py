"""What a column that holds no answers is for, by its header in English or Spanish."""

import re
from enum import Enum, auto
from functools import lru_cache

from edusat.words import pieces, squeezed

LONGEST_HEADER = 300


class Role(Enum):
    """The roles that identify a student come first, and the best of them at the top."""

    NUMBER = auto()
    ID = auto()
    SCHOOL_ID = auto()
    STUDENT = auto()
    USER = auto()
    EMAIL = auto()
    FULL_NAME = auto()
    FIRST_NAME = auto()
    SURNAME = auto()
    COUNTER = auto()
    ATTEMPT = auto()
    END_TIME = auto()
    START_TIME = auto()
    STATE = auto()
    REMARK = auto()  # scores, groups and the like, which many students share
    UNKNOWN = auto()

    @property
    def identifies(self) -> bool:
        return self.value <= Role.SURNAME.value

    @property
    def is_name(self) -> bool:
        return self in (Role.FULL_NAME, Role.FIRST_NAME, Role.SURNAME)


_HEADERS = {
    Role.NUMBER: "studentid idnumber studentnumber studentno studentcode numerodeid idalumno"
    " iddelalumno idestudiante iddelestudiante iddeestudiante identifier identificador dni nif"
    " nia niu uvus matricula expediente codigo sisuserid userid",
    Role.ID: "id",
    Role.SCHOOL_ID: "sisid idsis iddesis iddelsis",
    Role.STUDENT: "student alumno alumna alumnoa estudiante",
    Role.USER: "username user login usuario nombredeusuario nombredelusuario sisloginid",
    Role.EMAIL: "email emailaddress mail correo correoelectronico direcciondecorreo"
    " direcciondecorreoelectronico direccionemail",
    Role.FULL_NAME: "fullname studentname nombrecompleto nombreyapellidos apellidosynombre"
    " apellidosnombre nombreapellidos",
    Role.FIRST_NAME: "name firstname givenname nombre nombres",
    Role.SURNAME: "surname lastname familyname apellido apellidos primerapellido segundoapellido",
    Role.ATTEMPT: "attempt attemptnumber attemptno intento numerodeintento ndeintento nointento",
    Role.END_TIME: "timestamp marcatemporal marcadetiempo completiontime horadefinalizacion"
    " completed finalizado completado submitted submittedat datesubmitted submissiondate"
    " attemptdate enviado entregado presentado fechadeentrega fechadeenvio fechadelintento date"
    " fecha",
    Role.START_TIME: "starttime horadeinicio started startedon comenzado comenzadoel comenzadoen"
    " iniciado iniciadoel",
    Role.STATE: "state status estado",
}
_ROLES = {key: role for role, keys in _HEADERS.items() for key in keys.split()}

# A form's questions are the teacher's own words, such as "Escribe tu DNI". The first match wins.
_WORDS = [
    (
        Role.REMARK,
        "score points point grade mark marks feedback comment comments correct incorrect right"
        " time date duration section group team class course teacher department institution"
        " question item itemid itemtype earnedpoints pointspossible overallscore elapsedtime"
        " sectionids sectionnames sectionsisids numberofcorrect numberofincorrect noresponse"
        " puntuacion puntaje puntos nota calificacion comentario comentarios correcta correctas"
        " correcto incorrectas incorrecto hora fecha tiempo duracion seccion grupo equipo clase"
        " curso profesor profesora departamento institucion pregunta phone telefono",
    ),
    (Role.EMAIL, "email mail correo"),
    (Role.USER, "username login usuario"),
    (Role.SURNAME, "surname surnames apellido apellidos"),
    (Role.FIRST_NAME, "name nombre nombres"),
    (
        Role.NUMBER,
        "id identifier identificador identificacion dni nif nie nia niu uvus matricula expediente"
        " legajo cedula carnet rut",
    ),
]
_STUDENT_WORDS = {"student", "candidate", "alumno", "alumna", "estudiante"}
_NUMBER_WORDS = {"number", "no", "code", "numero", "n", "codigo"}
_FORMS_REMARK = re.compile(r"(points|feedback|puntos|comentarios)( -|:) ", re.I)


def key_of(header: str) -> str:
    return squeezed(pieces(header[:LONGEST_HEADER]))


def is_identifier_header(cell: str) -> bool:
    """Only the usual headers, which no student's cell is mistaken for."""
    return _ROLES.get(key_of(cell), Role.UNKNOWN).identifies


@lru_cache(maxsize=1024)
def role_of(header: str) -> Role:
    # Microsoft Forms adds a number to a question that is called like one of its own columns.
    if role := _ROLES.get(key_of(header).rstrip(" 0123456789")):
        return role
    # A remark in brackets, as in "DNI (as in the class list)", says less than the words before it.
    role = _role_by_words(header[:LONGEST_HEADER].partition("(")[0])
    if role is Role.UNKNOWN or header.endswith("]"):
        return _role_by_words(header[:LONGEST_HEADER] + " " + header[-20:])
    return role


def _role_by_words(text: str) -> Role:
    words = set(pieces(text))
    found = [role for role, telling in _WORDS if not words.isdisjoint(telling.split())]
    if Role.SURNAME in found and Role.FIRST_NAME in found and found[0] is Role.SURNAME:
        return Role.FULL_NAME
    if found == [Role.FIRST_NAME] and words & {"last", "family"} and "first" not in words:
        return Role.SURNAME
    if found:
        return found[0]
    return Role.NUMBER if words & _STUDENT_WORDS and words & _NUMBER_WORDS else Role.UNKNOWN


def is_microsoft_forms(header: list[str]) -> bool:
    own = {"starttime", "horadeinicio", "completiontime", "horadefinalizacion", "quizfeedback"}
    return any(key_of(cell) in own or _FORMS_REMARK.match(cell) for cell in header)
