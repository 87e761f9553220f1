"""A program compiled with probes, and the history that it writes."""

from collections.abc import Callable
from typing import Any

from korak.compiler.program import Program, ProgramFile
from korak.debugging import changes
from korak.debugging.history import OUTSIDE, History
from korak.debugging.inspection import load_inspection
from korak.debugging.probes import HERE, Probing, Site, probed
from korak.debugging.sizes import WEIGHTLESS
from korak.language import Language
from korak.runtime.name_tables import NameTable
from korak.runtime.support import Box


class Recording:
    """`arrive` is called at each point whose entry in `stops` is set, as all new ones are."""

    program: Program

    def __init__(self, language: Language, arrive: Callable[[], None]) -> None:
        self.inspection = load_inspection(language)
        self.history = History()
        self.sites: dict[int, Site] = {}
        self.stops = [True]
        self.globals: dict[str, Any] = {}
        self._arrive = arrive

    def lowering(
        self, program: Program, file: ProgramFile, probing: type[Probing] = Probing
    ) -> Probing:
        if not self.globals:
            self.program, self.globals = program, program.namespace.values
            self.globals.update(self._helpers())
        return probed(self.inspection.lowering(), probing)(program, file, self._add_site)

    def _add_site(self, site: Site) -> int:
        number = len(self.sites) + 1
        self.sites[number] = site
        self.stops.append(True)
        return number

    def _helpers(self) -> dict[str, object]:
        history = self.history

        class RecordedTable(NameTable):
            __slots__ = ()

            def declare(self, name: str, box: Box) -> None:
                history.log(changes.of_key(self, name))
                super().declare(name, box)

        return {
            str(HERE.name): OUTSIDE,
            **{"top": self.globals, "stops": self.stops, "arrive": self._arrive},
            **{"log": history.log, "store": history.write, "fill": history.fill},
            **{"weigh": history.weigh, "weightless": WEIGHTLESS, "NameTable": RecordedTable},
            "set_key": history.set_key,
            **self.inspection.helpers(history),
        }
