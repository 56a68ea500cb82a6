import { autocompletion, closeBrackets } from '@codemirror/autocomplete'
import { defaultKeymap, history, historyKeymap } from '@codemirror/commands'
import { bracketMatching, syntaxHighlighting } from '@codemirror/language'
import { linter, setDiagnostics, type Diagnostic } from '@codemirror/lint'
import { Compartment, EditorState, Prec, type Extension, type Text } from '@codemirror/state'
import { EditorView, keymap, lineNumbers, placeholder } from '@codemirror/view'
import { classHighlighter } from '@lezer/highlight'
import type { Catalog, Fault, Language } from '../protocol.js'
import { completionsFor } from './completion.js'
import { grammars } from './syntax.js'

const placeholders: Record<Language, string> = {
  filter: 'point and curVal > 72°F',
  axon: 'readAll(site)',
  sql: 'select * from campus',
  js: "tables.campus.filter('site')",
}

export interface EditorHost {
  run(): void
  edited(text: string): void
  /** Finds a fault without running anything. */
  check(language: Language, text: string): Promise<Fault | null>
}

/** Marks the word at the fault's place, or the last character when the place is the end. */
function diagnosticsFor(fault: Fault | null, doc: Text): Diagnostic[] {
  if (!fault?.line || fault.line > doc.lines) return []
  const line = doc.line(fault.line)
  const from = Math.max(line.from, Math.min(line.from + (fault.col ?? 1) - 1, line.to - 1))
  const word = /^(?:\w+|.?)/.exec(doc.sliceString(from, line.to))![0]
  return [{ from, to: from + word.length, severity: 'error', message: fault.message }]
}

export class Editor {
  private readonly view: EditorView
  private readonly completions = new Compartment()
  /** Each language keeps its own text and undo history. */
  private readonly states = new Map<Language, EditorState>()
  private catalog: Catalog | null = null
  private ranFault: { fault: Fault | null; doc: Text } | null = null
  private isLoading = false
  language: Language | null = null

  constructor(
    parent: HTMLElement,
    private readonly host: EditorHost,
  ) {
    this.view = new EditorView({ parent })
  }

  get text(): string {
    return this.view.state.doc.toString()
  }

  /** Goes to a language. `firstText` is for one that has not been open yet. */
  switchTo(language: Language, firstText: string): void {
    if (this.language) this.states.set(this.language, this.view.state)
    this.language = language
    this.view.setState(
      this.states.get(language) ?? EditorState.create({ doc: firstText, extensions: this.extensions(language) }),
    )
    if (this.catalog) this.setCatalog(this.catalog)
  }

  /** Replaces the text in a step that can be undone, and does not count as an edit. */
  load(text: string): void {
    this.isLoading = true
    this.view.dispatch({ changes: { from: 0, to: this.view.state.doc.length, insert: text }, selection: { anchor: 0 } })
    this.isLoading = false
  }

  setCatalog(catalog: Catalog): void {
    this.catalog = catalog
    const autocomplete = completionsFor(this.language!, catalog)
    this.view.dispatch({ effects: this.completions.reconfigure(EditorState.languageData.of(() => [{ autocomplete }])) })
  }

  mark(fault: Fault | null): void {
    const { state } = this.view
    this.ranFault = { fault, doc: state.doc }
    this.view.dispatch(setDiagnostics(state, diagnosticsFor(fault, state.doc)))
  }

  private async lint(language: Language, doc: Text): Promise<Diagnostic[]> {
    const fault = doc.length === 0 ? null : await this.host.check(language, doc.toString())
    return diagnosticsFor(fault ?? (this.ranFault?.doc === doc ? this.ranFault.fault : null), doc)
  }

  private extensions(language: Language): Extension {
    return [
      Prec.highest(keymap.of([{ key: 'Mod-Enter', run: () => (this.host.run(), true) }])),
      keymap.of([...defaultKeymap, ...historyKeymap]),
      history(),
      lineNumbers(),
      bracketMatching(),
      closeBrackets(),
      autocompletion({ icons: false }),
      this.completions.of([]),
      grammars[language],
      syntaxHighlighting(classHighlighter),
      linter((view) => this.lint(language, view.state.doc)),
      placeholder(placeholders[language]),
      EditorView.lineWrapping,
      EditorView.contentAttributes.of({ 'aria-label': 'Query text' }),
      EditorView.domEventHandlers({ drop: (event) => event.dataTransfer?.types.includes('Files') }),
      EditorView.updateListener.of(({ docChanged }) => {
        if (docChanged && !this.isLoading) this.host.edited(this.text)
      }),
    ]
  }
}
