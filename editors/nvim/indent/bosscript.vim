if exists('b:did_indent')
  finish
endif
let b:did_indent = 1

setlocal autoindent indentexpr=v:lua.require'korak.bosscript_indent'.of(v:lnum)
setlocal indentkeys=0{,0},0),0],0.,!^F,o,O

let b:undo_indent = 'setlocal autoindent< indentexpr< indentkeys<'
