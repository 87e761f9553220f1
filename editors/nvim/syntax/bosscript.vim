if exists('b:current_syntax')
  finish
endif

syntax case match
syntax iskeyword @,48-57,_,192-255,$
" A text may span lines, and its two ends look alike.
syntax sync fromstart

syntax keyword bosscriptConditional ako ili osim inače inace
syntax keyword bosscriptRepeat za svako od do korak dok radi
syntax keyword bosscriptStatement prekid vrati se
syntax keyword bosscriptException probaj spasi konačno konacno
syntax keyword bosscriptInclude paket
syntax keyword bosscriptKeyword var konst funkcija tip model konstruktor privatno javno
syntax keyword bosscriptBoolean tačno tacno netačno netacno
syntax keyword bosscriptConstant nedefinisano
" `osobina` is a keyword only before a name.
syntax match bosscriptKeyword /\<osobina\ze\s\+\K\k*\s*\%({\|$\|\/[\/*]\)/
syntax match bosscriptTrait /#\s*\K\k*/

" `broj` and `tekst` are common names too, so they are types only in an annotation.
syntax keyword bosscriptType contained broj tekst logički logicki niz objekat bajt BajtNiz nepoznato
syntax match bosscriptColon /:/ nextgroup=bosscriptType skipwhite

syntax match bosscriptOperator /[-+*\/%^=!<>]\|&&\|||\|?:/
syntax match bosscriptFunction /\<\K\k*\ze\s*(/
syntax match bosscriptNumber /\v<\d+%(_\d+)*%(\.\d+%(_\d+)*)?%([eE][+-]?\d+)?>/

" A keyword is a plain name as a member or a key. These begin before it, and so win.
syntax match bosscriptMember /\.\s*\K\k*/ contains=bosscriptFunction
syntax match bosscriptMember /@\k*/ contains=bosscriptThis,bosscriptFunction
syntax match bosscriptThis /@/ contained
syntax match bosscriptKey /\%(^\s\|[{,]\)\s*\K\k*\ze\s*:/

syntax match bosscriptEscape /\\[ntr\\"]/ contained
syntax region bosscriptString start=/"/ skip=/\\./ end=/"/ contains=bosscriptEscape
syntax region bosscriptSnippet start=/`/ end=/`/
syntax match bosscriptComment "//.*" contains=@Spell
syntax region bosscriptComment start="/\*" end="\*/" contains=@Spell

for s:group in ['Conditional', 'Repeat', 'Statement', 'Exception', 'Include', 'Keyword', 'Boolean',
      \ 'Constant', 'Type', 'Operator', 'Function', 'Number', 'String', 'Comment']
  execute 'highlight default link bosscript' . s:group s:group
endfor
highlight default link bosscriptTrait Type
highlight default link bosscriptThis Special
highlight default link bosscriptEscape SpecialChar
highlight default link bosscriptSnippet String

let b:current_syntax = 'bosscript'
