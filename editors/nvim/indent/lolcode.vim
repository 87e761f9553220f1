if exists('b:did_indent')
  finish
endif
let b:did_indent = 1

let s:branching = '\v<%(O\s+RLY|WTF)\s*\?'
let s:opener = '\v^\s*%(HOW\s+IZ|IM\s+IN|O\s+HAI\s+IM)>'
let s:closer = '\v^\s*%(IF\s+U\s+SAY\s+SO|IM\s+OUTT?A|KTHX)>'
let s:clause = '\v^\s*%(YA\s*RLY|MEBBE|NO\s+WAI|OMG|OMGWTF)>'
let s:end = '\v^\s*OIC>'

" A branching statement counts twice: its clauses are one step deep, and their blocks two.
function! s:Steps(statement) abort
  return 2 * (a:statement =~# s:branching) + (a:statement =~# s:opener)
        \ - 2 * (a:statement =~# s:end) - (a:statement =~# s:closer)
endfunction

function! s:Outdent(line) abort
  return 2 * (a:line =~# s:end) + (a:line =~# s:closer || a:line =~# s:clause)
endfunction

function! s:Indent() abort
  let above = prevnonblank(v:lnum - 1)
  let code = substitute(getline(above), '\v\C"%(:.|[^":])*"|<BTW.*', '', 'g')
  let steps = s:Outdent(code) - s:Outdent(getline(v:lnum))
  for statement in split(code, ',')
    let steps += s:Steps(statement)
  endfor
  return max([indent(above) + steps * shiftwidth(), 0])
endfunction

let &l:indentexpr = expand('<SID>') . 'Indent()'
setlocal autoindent
setlocal indentkeys=!^F,o,O,0=OIC,0=KTHX,0=OMG,0=MEBBE,0=YA\ RLY,0=NO\ WAI,0=IM\ OUT,0=IF\ U

let b:undo_indent = 'setlocal autoindent< indentexpr< indentkeys<'
