if exists('b:did_indent')
  finish
endif
let b:did_indent = 1

function! s:Indent() abort
  let above = prevnonblank(v:lnum - 1)
  let code = substitute(getline(above), '\v"%([^"\\]|\\.)*"|//.*', '', 'g')
  let steps = (code =~# '\v(<do|[[({])\s*$') - (getline(v:lnum) =~# '\v^\s*(end>|[])}])')
  return max([indent(above) + steps * shiftwidth(), 0])
endfunction

let &l:indentexpr = expand('<SID>') . 'Indent()'
setlocal autoindent indentkeys=0},0),0],0=end,!^F,o,O

let b:undo_indent = 'setlocal autoindent< indentexpr< indentkeys<'
