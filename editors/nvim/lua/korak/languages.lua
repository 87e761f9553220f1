-- Each language's file type, which is also its LSP language id, and its extension.
return {
  bosscript = "boss",
  slow = "slo",
  ysharp = "ys",
  lolcode = "lol",
}
