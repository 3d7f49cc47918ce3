// The SPARQL editor: CodeMirror over the form's own text area.
"use strict";

const form = document.getElementById("ask");
const field = form.elements.query;
const terms = Object.entries(JSON.parse(field.dataset.terms));
const LONGEST_ADDRESS = 7000;

// A term is found by its code or by its meaning, so "occup" gives lrmer:E7A1.
function hint(editor) {
  const to = editor.getCursor();
  const typed = /[\w:]*$/.exec(editor.getLine(to.line).slice(0, to.ch))[0];
  const list = terms
    .map(([term, name]) => ({ text: term, displayText: `${term}  ${name}` }))
    .filter((each) => each.displayText.toLowerCase().includes(typed.toLowerCase()));
  return { list, from: CodeMirror.Pos(to.line, to.ch - typed.length), to };
}

const run = () => form.requestSubmit();
const editor = CodeMirror.fromTextArea(field, {
  mode: "sparql",
  lineNumbers: true,
  lineWrapping: true,
  matchBrackets: true,
  viewportMargin: Infinity,
  screenReaderLabel: field.getAttribute("aria-label"),
  hintOptions: { hint, completeSingle: false },
  // Tab leaves the editor, or a keyboard could not.
  extraKeys: {
    Tab: false,
    "Shift-Tab": false,
    "Ctrl-Enter": run,
    "Cmd-Enter": run,
    "Ctrl-Space": "autocomplete",
  },
});

editor.on("change", () => form.querySelector(".question")?.classList.add("edited"));
form.querySelector("[data-with-editor]").hidden = false;
form.addEventListener("submit", () => {
  const address = encodeURIComponent(editor.getValue("\r\n"));
  form.method = address.length > LONGEST_ADDRESS ? "post" : "get";
});
