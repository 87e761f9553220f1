if exists('b:current_syntax')
  finish
endif

syntax case match

syntax keyword lolcodeConditional MEBBE OIC WTF OMGWTF OMG
syntax keyword lolcodeRepeat TIL WILE
syntax keyword lolcodeStatement GTFO
syntax keyword lolcodeOperator DIFFRINT NOT SMOOSH SIZEOF MAEK UPPIN NERFIN SRS
syntax keyword lolcodeKeyword HAI KTHX KTHXBYE VISIBLE INVISIBLE GIMMEH IZ ITZ AN A YR R MKAY
syntax keyword lolcodeType TROOF NUMBR NUMBAR YARN BUKKIT
syntax keyword lolcodeConstant WIN FAIL NOOB IT ME

" Alone, the words of these are ordinary names.
syntax match lolcodeConditional /\v<%(O\s+RLY|YA\s+RLY|NO\s+WAI)>/
syntax match lolcodeRepeat /\v<%(IM\s+IN\s+YR|IM\s+IN|IM\s+OUTTA\s+YR|IM\s+OUTTA|IM\s+OUTA\s+YR|IM\s+OUTA)>/
syntax match lolcodeStatement /\v<%(FOUND\s+YR)>/
syntax match lolcodeOperator /\v<%(SUM\s+OF|DIFF\s+OF|PRODUKT\s+OF|QUOSHUNT\s+OF|MOD\s+OF|BIGGR\s+OF|SMALLR\s+OF)>/
syntax match lolcodeOperator /\v<%(BOTH\s+OF|EITHER\s+OF|WON\s+OF|ALL\s+OF|ANY\s+OF|BOTH\s+SAEM|IS\s+NOW\s+A)>/
syntax match lolcodeKeyword /\v<%(I\s+HAS\s+AN|I\s+HAS\s+A|HAS\s+AN|HAS\s+A|HOW\s+IZ\s+I|HOW\s+IZ)>/
syntax match lolcodeKeyword /\v<%(IF\s+U\s+SAY\s+SO|O\s+HAI\s+IM)>/
syntax match lolcodeKeyword /\v<%(CAN\s+HAS|I\s+IZ|IM\s+LIEK|AN\s+YR)>/
syntax match lolcodeConditional /\v<YARLY\ze\s*%(,|BTW|$)/
syntax match lolcodeKeyword /\v%(<ITZ\s+)@20<=LIEK\ze\s+\a/

syntax match lolcodeOperator /\v'Z|[!?…]|\.\.\./
syntax match lolcodeNumber /\v-?<\d+%(\.\d+)?>/

syntax match lolcodeEscape /\v:%([)>o"”:]|\(\x+\)|\[[^]"]*\]|\{\w+\})/ contained
syntax region lolcodeString start=/"/ skip=/:[:"]/ end=/"\|$/ contains=lolcodeEscape
syntax region lolcodeString start=/“/ skip=/:[:”]/ end=/”\|$/ contains=lolcodeEscape
syntax match lolcodeComment /\<BTW.*\|\%^#!.*/ contains=@Spell
syntax region lolcodeComment start=/\v%(^|,)\s*\zsOBTW>/ end=/TLDR/ contains=@Spell
syntax sync fromstart

for s:group in ['Conditional', 'Repeat', 'Statement', 'Keyword', 'Constant', 'Type',
      \ 'Operator', 'Number', 'String', 'Comment']
  execute 'highlight default link lolcode' . s:group s:group
endfor
highlight default link lolcodeEscape SpecialChar

let b:current_syntax = 'lolcode'
