"""Ysharp's formatting is indentation only."""

from korak.ide.formatting.reindenting import Reindenting

FORMATTING = Reindenting(opening=("do", *"{[("), closing=("end", *"}])"))
