"""Functions that call themselves without end."""

from korak.analysis import faults
from korak.analysis.checks import rewrites
from korak.analysis.checks.scene import Scene
from korak.analysis.findings import Advice, Finding
from korak.reporting import headlines
from korak.reporting.messages import Message

ENDLESS = Message(
    "This function calls itself without end", "Ova funkcija poziva samu sebe bez kraja"
)
EVERY_TIME = Message("every call of it makes this one", "svaki njen poziv pokreće i ovaj")
SAME_AGAIN = Message(
    "this call has the same arguments, so it gets here again",
    "ovaj poziv ima iste argumente, pa opet stiže dovde",
)
COME_CLOSER = Message(
    "each call has to come closer to the case in which the function stops",
    "svaki poziv mora biti bliže slučaju u kojem funkcija staje",
)
MOVES_AWAY = Message(
    "`{argument}` leads away from the case in which it stops",
    "`{argument}` vodi sve dalje od slučaja u kojem funkcija staje",
)
DECIDED_HERE = Message("this decides when it stops", "ovo odlučuje kada staje")


def always(scene: Scene, fault: faults.AlwaysRecurs) -> Finding:
    advice, because = Advice(headlines.STOP_RECURSION()), (fault.call, EVERY_TIME())
    return Finding("endless-recursion", fault.at, ENDLESS(), None, advice, because)


def repeating(scene: Scene, fault: faults.RepeatsCall) -> Finding:
    return Finding("endless-recursion", fault.at, ENDLESS(), SAME_AGAIN(), Advice(COME_CLOSER()))


def away(scene: Scene, fault: faults.RecursAway) -> Finding:
    at, argument, base_case = fault
    turned = {"+": "-", "-": "+"}.get(argument.operator)
    advice = Advice(COME_CLOSER(), scene.replacing_operator(argument, turned) if turned else [])
    label = MOVES_AWAY(argument=rewrites.quoted(scene, argument))
    return Finding("endless-recursion", at, ENDLESS(), label, advice, (base_case, DECIDED_HERE()))
