"""What turns a design into an exercise."""

from designer.design.fields import Item, Texts


class Exercise(Item):
    task: str = ""
    hints: Texts = ()
