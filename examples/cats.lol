HAI 1.3
BTW Feeds a row of cats until the bowl is empty.

O HAI IM cat
    I HAS A name ITZ "a stray"
    I HAS A appetite ITZ 2
    HOW IZ I eat YR left
        I HAS A bite ITZ SMALLR OF appetite AN left
        VISIBLE ":{name} eats :{bite}"
        FOUND YR DIFF OF left AN bite
    IF U SAY SO
KTHX

I HAS A cats ITZ A BUKKIT
HOW IZ I adopt YR name AN YR appetite
    I HAS A kitten ITZ LIEK cat
    kitten'Z name R name
    kitten'Z appetite R appetite
    cats HAS A SRS SIZEOF cats ITZ kitten
IF U SAY SO

adopt "Tom" AN 3
adopt "Mica" AN 1

IM IN YR bowl ITZ 9
    IM IN YR turn ITZ 0
        TIL SIZEOF cats
        bowl R cats!!turn IZ eat YR bowl MKAY
        NOT bowl, O RLY?
            YA RLY, GTFO bowl
        OIC
        UPPIN turn
    IM OUTTA YR turn
    VISIBLE bowl " left"
IM OUTTA YR bowl
VISIBLE "All gone!"
KTHXBYE
