"""LOLCODE has keywords for all that it does, and no built-in names."""

from korak.library import Library, Table

LIBRARY = Library(
    Table("LOLCODE", "There are no built-in names.", "Nema ugrađenih imena."),
    (),
    lambda name: None,
    lambda name: None,
)
