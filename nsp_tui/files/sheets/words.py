"""The headings and labels that sheets use, in English and Japanese, and how text is compared."""

import re
import unicodedata
from functools import lru_cache

_HEADINGS = {
    "id": "(staff|employee|nurse|personnel|payroll|badge|emp)?id|"
    "(staff|employee|nurse|pers|personn[ae]l|personal|payroll|badge|emp)"
    "(no|nr|num|number|nummer|code|#)|id(no|number)|(職員|社員|従業員|スタッフ|個人|看護師)(番号|id|コード|no)",
    "serial": "no|nr|#|number|番号|連番|項番",
    "name": "(full|staff|employee|nurses?)?names?|nurses?|staff(member|list)?|employee|person|who|"
    "(職員|看護師|スタッフ|社員|従業員)(名|氏名)?|氏名|お?名前|姓名|(職員)?名簿",
    "family": "(last|family|sur)name|姓|名字|苗字",
    "given": "(first|given|fore)name|名",
    "skill": "skills?(level|points?|score)?|level|points?|スキル(レベル|値)?|技能|習熟度|レベル|ラダー|点数|ポイント",
    "groups": "groups?|teams?|roles?|position|grade|rank|(job)?title|category|グループ|チーム|班|役職|職位|職種|所属",
    "joins": "join(s|ed|ing)?(on|date)?|start(s|ed|date)?|hired?(date)?|first(day)?|from|"
    "(入職|入社|配属|着任|採用|開始)(年月)?日?",
    "leaves": "leav(es|ing)(on|date)?|left|end(s|date)?|lastday|until|to|(退職|退社|異動|転出|終了)(予定|年月)?日?",
    "days_per_week": "(work(ing)?)?days(per|a)?(week|wk)|weeklydays|週の?(所定)?(勤務|労働)?日数|勤務日数週?",
    "date": "(request(ed)?|shift)?(dates?|day)(requested)?|when|日付|日にち|年月日|月日|希望日|勤務日|対象日|日",
    "shift": "(request(ed)?|wanted|preferred)?shifts?(code|type|requested)?|requests?(ed)?|code|duty|symbol|"
    "(希望)?(勤務|シフト)(区分|記号|希望)?|希望(内容)?|記号|内容",
    "kind": "(request)?(kind|type)|種別|種類|区分",
    "weight": "weight|重み",
}
_PATTERNS = {meaning: re.compile(pattern) for meaning, pattern in _HEADINGS.items()}
_ROW_LABELS = {
    "planned": re.compile("plan(ned)?|sched(uled?)?|roster(ed)?|予定?|計画"),
    "actual": re.compile("act(ual)?s?|worked|実績?|実際|変更"),
    "requested": re.compile("request(s|ed)?|wish(es)?|希望?"),
}
_ASIDE = re.compile(
    r"((grand|sub) ?)?totals?\b|(sum|count|head ?count|legend|key|notes?|remarks?|comments?|events?)($|\s*[:(])|"
    r"(printed|updated|signed|approved|prepared|exported|generated)\b|page \d|\d+ (nurses|staff|rows)|"
    r"(合計|小計|総計|人数|凡例|備考|行事|注[:意)]|以上)|計($|[\s:\d])|.*(合計|人数)$|\d+[名人]$"
)


@lru_cache(maxsize=8192)
def narrowed(text: str) -> str:
    """Without spaces and in ordinary width. Unlike NFKC, it leaves ① apart from 1."""
    plain = (
        unicodedata.normalize("NFKC", char) if unicodedata.decomposition(char).startswith(("<wide", "<nar")) else char
        for char in text
    )
    return unicodedata.normalize("NFC", "".join("".join(plain).split()))


def match_key(text: str) -> str:
    return narrowed(text).casefold()


@lru_cache(maxsize=8192)
def _bare(text: str) -> str:
    return re.sub(r"[(\[].*?[)\]]|[._:*/\-・]", "", unicodedata.normalize("NFKC", match_key(text)))


def heading(text: str) -> str | None:
    """What a column with this heading holds. A heading in two languages may part them with `/` or a line break."""
    for part in (text, *re.split(r"[/\n\\＼]", text)) if 0 < len(text) < 60 else ():
        for meaning, pattern in _PATTERNS.items():
            if pattern.fullmatch(_bare(part)):
                return meaning
    return None


def row_label(text: str) -> str | None:
    """`planned`, `actual` or `requested`, where a nurse has several rows."""
    bare = _bare(re.split("[(（]", text)[-1].strip(")）"))  # also after her name: `Aoki Rin (actual)`
    return next((label for label, pattern in _ROW_LABELS.items() if pattern.fullmatch(bare)), None)


def is_aside(text: str) -> bool:
    """Whether a row that begins so is a total, a legend or a note."""
    return bool(_ASIDE.match(unicodedata.normalize("NFKC", text).casefold()))


def is_section(text: str) -> bool:
    """Whether a cell that stands alone in its row heads the nurses below it: `Team A`, `Night team`, `Aチーム`."""
    plain = unicodedata.normalize("NFKC", text).casefold().strip("[]【】<>()■●: ")
    return bool(re.fullmatch(r"(team|group) .+|.+ (team|group)|(チーム|グループ).+|.+(チーム|グループ|班)", plain))


def is_footnote(text: str) -> bool:
    """A star may also mark a name, so such a row is an aside only if it holds nothing else."""
    return text.startswith(("※", "*", "#", "＊"))


def number(text: str) -> float | None:
    plain = narrowed(text).replace(",", ".")
    return float(plain) if re.fullmatch(r"[-+]?[0-9]{1,12}(\.[0-9]{1,20})?", plain) else None
