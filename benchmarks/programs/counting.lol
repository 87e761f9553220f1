HOW IZ I count YR limit
    I HAS A total ITZ 0
    IM IN YR adding UPPIN YR i TIL BOTH SAEM i AN limit
        BOTH SAEM MOD OF i AN 3 AN 0, O RLY?
            YA RLY, total R SUM OF total AN i
            NO WAI, NERFIN total
        OIC
    IM OUTTA YR adding
    I HAS A steps ITZ 0
    IM IN steps
        TIL limit
        UPPIN steps
    IM OUTTA steps
    FOUND YR SUM OF total AN steps
IF U SAY SO
VISIBLE I IZ count YR 3000000 MKAY
