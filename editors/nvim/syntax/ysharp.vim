if exists('b:current_syntax')
  finish
endif

syntax case match

syntax keyword ysharpConditional if then elif else switch case default
syntax keyword ysharpRepeat for foreach in while
syntax keyword ysharpException try catch finally throw
syntax keyword ysharpStatement do end break continue return print println
syntax keyword ysharpKeyword var let const function class extends sealed static new super
syntax keyword ysharpInclude use export
syntax keyword ysharpBoolean true false
syntax keyword ysharpConstant null

syntax match ysharpKeyword /\<this\>/
syntax match ysharpOperator /[-+*\/%=!<>&|^~?]\|\.\./
syntax match ysharpFunction /\<\h\w*\ze\s*(/
" Elsewhere these are ordinary names.
syntax match ysharpType /\v%(:\s*)@20<=%(any|number|int|double|bool|char|string|Array|HashMap|expr_range)>[(.]@!/
syntax match ysharpNumber /\v<0x\x+>|<\d+%(\.\d+)?/

syntax match ysharpEscape /\\[ntr\\"']/ contained
syntax match ysharpCharacter /\v'%([^'\\]|\\.)'/
syntax region ysharpString start=/"/ skip=/\\./ end=/"/ contains=ysharpEscape
syntax match ysharpComment "//.*" contains=@Spell
syntax region ysharpComment start="/\*" end="\*/" contains=@Spell
syntax sync fromstart

for s:group in ['Conditional', 'Repeat', 'Exception', 'Statement', 'Keyword', 'Include', 'Boolean',
      \ 'Constant', 'Type', 'Operator', 'Function', 'Number', 'Character', 'String', 'Comment']
  execute 'highlight default link ysharp' . s:group s:group
endfor
highlight default link ysharpEscape SpecialChar

let b:current_syntax = 'ysharp'
