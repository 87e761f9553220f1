"""What each keyword and built-in type is for."""

from korak.reporting.messages import Message

_COUNTED = Message(
    "`za svako` runs its body once for each value of its counter, both bounds included.",
    "`za svako` izvršava tijelo za svaku vrijednost brojača, uključujući obje granice.",
)
_NOTHING = Message(
    "The empty value: what a variable holds until it is given another.",
    "Prazna vrijednost: varijabla je sadrži dok ne dobije neku drugu.",
)

KEYWORDS = {
    "var": Message(
        "Declares a variable, whose value can change.",
        "Deklariše varijablu, čija se vrijednost može mijenjati.",
    ),
    "konst": Message(
        "Declares a constant, which cannot be assigned again.",
        "Deklariše konstantu, kojoj se ne može dodijeliti nova vrijednost.",
    ),
    "za": _COUNTED,
    "svako": _COUNTED,
    "od": Message("The counter's first value.", "Prva vrijednost brojača."),
    "do": Message(
        "The bound that the counter goes to. It is included.",
        "Granica do koje brojač ide. I ona je uključena.",
    ),
    "korak": Message(
        "How much the counter changes in each pass. Without it, 1 going up and -1 going down.",
        "Za koliko se brojač mijenja u svakom prolazu. Ako se izostavi, 1 naviše, a -1 naniže.",
    ),
    "dok": Message(
        "Repeats the body while the condition is `tačno`.",
        "Ponavlja tijelo dok je uslov `tačno`.",
    ),
    "radi": Message(
        "Runs the body once, then repeats it while the condition after `dok` is `tačno`.",
        "Izvrši tijelo jednom, pa ga ponavlja dok je uslov iza `dok` ispunjen.",
    ),
    "prekid": Message("Leaves the innermost loop.", "Prekida najbližu petlju."),
    "funkcija": Message(
        "Makes a function: code that runs each time it is called.",
        "Pravi funkciju: kod koji se izvršava pri svakom pozivu.",
    ),
    "vrati": Message(
        "Ends the function and gives its result. `vrati se` gives none.",
        "Završava funkciju i daje njen rezultat. `vrati se` je završava bez rezultata.",
    ),
    "se": Message(
        "`vrati se` ends the function without a result.",
        "`vrati se` završava funkciju bez rezultata.",
    ),
    "paket": Message(
        "Brings in the names of a standard package or of another file.",
        "Uvozi imena iz standardnog paketa ili iz druge datoteke.",
    ),
    "ako": Message(
        "Runs its body only if the condition is `tačno`.",
        "Izvršava tijelo samo ako je uslov `tačno`.",
    ),
    "ili": Message(
        "`ili ako` tests another condition when none before it held.",
        "`ili ako` provjerava novi uslov kad nijedan prije njega nije ispunjen.",
    ),
    "osim": Message(
        "`osim ako` runs its body only if the condition is `netačno`.",
        "`osim ako` izvršava tijelo samo ako je uslov `netačno`.",
    ),
    "inače": Message(
        "Runs when no branch before it did.", "Izvršava se kad nije nijedna grana prije nje."
    ),
    "nedefinisano": _NOTHING,
    "tačno": Message("The `logički` value for true.", "Vrijednost tipa `logički` koja znači da."),
    "netačno": Message(
        "The `logički` value for false.", "Vrijednost tipa `logički` koja znači ne."
    ),
    "probaj": Message(
        "Runs its block. If an error happens there, the program goes on in `spasi`.",
        "Izvršava svoj blok. Ako se u njemu desi greška, program se nastavlja u bloku `spasi`.",
    ),
    "spasi": Message(
        "Runs after an error in `probaj`. The name in brackets gets the error, with its `poruka`.",
        "Izvršava se nakon greške u `probaj`. Ime u zagradi dobija grešku, s poljem `poruka`.",
    ),
    "konačno": Message(
        "Always runs at the end, whether there was an error or not.",
        "Uvijek se izvršava na kraju, bilo greške ili ne.",
    ),
    "tip": Message(
        "Describes an object with exactly these keys. Its name also makes such an object.",
        "Opisuje objekat s tačno ovim ključevima. Pozivom njegovog imena pravi se takav objekat.",
    ),
    "model": Message(
        "Describes instances with fields and methods. Calling its name makes one.",
        "Opisuje instance s poljima i metodama. Pozivom njegovog imena pravi se nova.",
    ),
    "osobina": Message(
        "Describes methods that several models share. A model lists it as `#Ime` before `model`.",
        "Opisuje metode zajedničke za više modela. Model je navodi kao `#Ime` ispred `model`.",
    ),
    "privatno": Message(
        "Members that only this model and its descendants can use.",
        "Članovi dostupni samo ovom modelu i njegovim potomcima.",
    ),
    "javno": Message("Members that any code can use.", "Članovi dostupni svakom kodu."),
    "konstruktor": Message(
        "Runs when an instance is made, to set it up.",
        "Izvršava se pri pravljenju instance, da je pripremi.",
    ),
    "prototip": Message(
        "Runs the parent's constructor. It must come first in the child's.",
        "Poziva konstruktor roditelja. Mora biti prva naredba u konstruktoru potomka.",
    ),
    "@": Message(
        "The instance or object on which the function was called.",
        "Instanca ili objekat na kojem je funkcija pozvana.",
    ),
}

TYPES = {
    "broj": Message("A number, whole or decimal.", "Broj, cijeli ili decimalni."),
    "tekst": Message(
        "Text, written in double quotes.", "Tekst, piše se pod dvostrukim navodnicima."
    ),
    "logički": Message("Either `tačno` or `netačno`.", "Ili `tačno` ili `netačno`."),
    "niz": Message(
        "A list of values that can grow. For example, `broj[]` holds only numbers.",
        "Lista vrijednosti koja može rasti. Na primjer, `broj[]` sadrži samo brojeve.",
    ),
    "objekat": Message("Values kept under text keys.", "Vrijednosti pod tekstualnim ključevima."),
    "funkcija": Message("A value that can be called.", "Vrijednost koja se može pozvati."),
    "nedefinisano": _NOTHING,
    "nepoznato": Message("A value of any type.", "Vrijednost bilo kojeg tipa."),
    "bajt": Message("One byte of data.", "Jedan bajt podataka."),
    "BajtNiz": Message("A row of bytes.", "Niz bajtova."),
}
