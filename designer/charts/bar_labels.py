"""Words on bars. A name is never cut short: where it does not fit, its key in the legend stands for it."""

import re
from collections import Counter
from collections.abc import Iterable

# Each bar takes the first wording that fits.
FIT_LABELS = """
const {start, end} = plot.x_range
const across = plot.inner_width / (end - start)
const down = plot.inner_height / (plot.y_range.start - plot.y_range.end)
if (!(across > 0)) return
const ruler = document.createElement("canvas").getContext("2d")
ruler.font = font
const data = source.data
data.label = data.words.map((words, row) => {
  const left = Math.max(data.left[row], start), right = Math.min(data.right[row], end)
  const room = (right - left) * across - 3
  const lines = Math.floor(((data.bottom[row] - data.top[row]) * down) / 14.8)
  data.x[row] = (left + right) / 2
  if (!words || room < 6) return ""
  const fits = (text) => ruler.measureText(text).width <= room
  const wrapped = (text) => text.split(" ").reduce((done, word) => {
    const longer = `${done.at(-1)} ${word}`
    return done.length && fits(longer) ? done.with(-1, longer) : [...done, word]
  }, [])
  const [name, detail = "", amount = ""] = words.split("\\n"), key = data.key[row]
  const beside = (head) => (head && detail ? `${head} · ${detail}` : head)
  const wordings = [
    [beside(name)], [...wrapped(name), detail], ...(key ? [[beside(key)], [key, detail], [key]] : []),
  ].map((wording) => wording.filter(Boolean))
  const head = wordings.find((wording) => wording.length <= lines && wording.every(fits)) ?? []
  return [...head, ...(head.length && amount && fits(amount) ? [amount] : [])].slice(0, lines).join("\\n")
})
source.change.emit()
"""

_SHORT = 3


def keys_of(names: Iterable[str]) -> dict[str, str]:
    """A few letters for each name, all different: its initials and its number, as R2 for Reaction 2."""
    initials = {name: _initials(name) for name in names}
    uses, keys = Counter(initials.values()), dict[str, str]()
    for name, key in initials.items():
        if uses[key] > 1 and key != name:
            spelled = (key + name.split()[-1][1:length].lower() for length in (2, 3))
            numbered = (f"{key}{number}" for number in range(1, 2 * len(initials) + 1))
            taken = {*uses, *keys.values()}
            key = next(each for each in (*spelled, *numbered) if each not in taken)
        keys[name] = key
    return keys


def _initials(name: str) -> str:
    if len(name) <= _SHORT:
        return name
    words = [word for word in re.findall(r"\d+|[^\W\d_]+", name) if word not in ("on", "in", "of")]
    parts = [word[-3:] if word.isdigit() else word[0].upper() for word in words]
    return "".join(parts if len(parts) <= _SHORT else [*parts[: _SHORT - 1], parts[-1]]) or name[0]
