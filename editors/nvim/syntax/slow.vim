if exists('b:current_syntax')
  finish
endif

syntax case match

syntax keyword slowConditional if else switch case default
syntax keyword slowRepeat for in while
syntax keyword slowStatement break continue fallthrough return defer yield
syntax keyword slowKeyword var const func as
syntax keyword slowBoolean true false
syntax keyword slowConstant null
" Elsewhere these are ordinary names.
syntax match slowType /\v%(<as\s+)@20<=%(bool|u?int|float|str|bytes|list|map|generator|module|iterator)>/

syntax match slowOperator /[-+*\/%=!<>]\|&&\|||\|\^\^/
syntax match slowFunction /\<\h\w*\ze\s*(/
syntax match slowNumber /\v<0x\x+>|<\d+%(\.\d*|u)?|\.\d+/

syntax match slowEscape /\\[ntr\\"]/ contained
syntax region slowString start=/"/ skip=/\\./ end=/"\|$/ contains=slowEscape
syntax match slowComment /#.*/ contains=@Spell

for s:group in ['Conditional', 'Repeat', 'Statement', 'Keyword', 'Boolean', 'Constant', 'Type',
      \ 'Operator', 'Function', 'Number', 'String', 'Comment']
  execute 'highlight default link slow' . s:group s:group
endfor
highlight default link slowEscape SpecialChar

let b:current_syntax = 'slow'
