import {
  acceptCompletion,
  autocompletion,
  closeBrackets,
  completionKeymap,
  type CompletionSource,
} from '@codemirror/autocomplete'
import { defaultKeymap, history, historyKeymap, isolateHistory } from '@codemirror/commands'
import { bracketMatching, syntaxHighlighting } from '@codemirror/language'
import { linter, setDiagnostics, type Diagnostic } from '@codemirror/lint'
import { Compartment, EditorState, Prec, type Extension, type Text } from '@codemirror/state'
import { EditorView, keymap, lineNumbers, placeholder } from '@codemirror/view'
import { classHighlighter } from '@lezer/highlight'
import type { Catalog, Fault, Language } from '../protocol.js'
import { completionsAt } from './completion.js'
import { grammars } from './syntax.js'

const placeholders: Record<Language, string> = {
  filter: 'No filter, so every row. Type one, such as point and curVal > 72°F',
  axon: 'Type Axon, such as readAll(site)',
  sql: 'Type SQL, such as select * from campus',
  js: "Type a script, such as tables.campus.filter('site')",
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

/** Enter always starts a new line. Tab, or a click, takes a completion. */
const completionKeys = [...completionKeymap.filter(({ key }) => key !== 'Enter'), { key: 'Tab', run: acceptCompletion }]

/** Edits the text of one tab at a time. Each tab keeps its own selection and undo history. */
export class Editor {
  private readonly view: EditorView
  private readonly syntax = new Compartment()
  private readonly states = new Map<string, EditorState>()
  private key: string | null = null
  private catalog: Catalog | null = null
  private ranFault: { fault: Fault | null; doc: Text } | null = null
  private isOpening = false
  private language: Language | null = null

  constructor(
    parent: HTMLElement,
    private readonly host: EditorHost,
  ) {
    this.view = new EditorView({ parent })
  }

  get text(): string {
    return this.view.state.doc.toString()
  }

  /** Shows a tab. If it held other text, that is replaced in a step that can be undone and counts as no edit. */
  open(key: string, language: Language, text: string): void {
    const { view } = this
    const isOtherTab = key !== this.key
    if (isOtherTab) {
      if (this.key !== null) this.states.set(this.key, view.state)
      view.setState(this.states.get(key) ?? EditorState.create({ doc: text, extensions: this.extensions() }))
    }
    if (isOtherTab || language !== this.language)
      view.dispatch({ effects: this.syntax.reconfigure(this.syntaxOf(language)) })
    this.key = key
    this.language = language
    if (view.state.toText(text).eq(view.state.doc)) return
    this.isOpening = true
    view.dispatch({
      changes: { from: 0, to: view.state.doc.length, insert: text },
      annotations: isolateHistory.of('full'),
    })
    this.isOpening = false
  }

  setCatalog(catalog: Catalog): void {
    this.catalog = catalog
  }

  /** Marks the place of a run's fault, and scrolls to it. */
  mark(fault: Fault | null): void {
    const { state } = this.view
    const diagnostics = diagnosticsFor(fault, state.doc)
    this.ranFault = { fault, doc: state.doc }
    this.view.dispatch(setDiagnostics(state, diagnostics), {
      effects: diagnostics.map(({ from }) => EditorView.scrollIntoView(from, { yMargin: 32 })),
    })
  }

  private async lint(language: Language, doc: Text): Promise<Diagnostic[]> {
    const fault = doc.length === 0 ? null : await this.host.check(language, doc.toString())
    return diagnosticsFor(fault ?? (this.ranFault?.doc === doc ? this.ranFault.fault : null), doc)
  }

  private syntaxOf(language: Language): Extension {
    const complete: CompletionSource = (context) => this.catalog && completionsAt(context, language, this.catalog)
    return [
      grammars[language],
      autocompletion({ icons: false, defaultKeymap: false, override: [complete] }),
      linter((view) => this.lint(language, view.state.doc)),
      placeholder(placeholders[language]),
    ]
  }

  private extensions(): Extension {
    return [
      Prec.highest(keymap.of([{ key: 'Mod-Enter', run: () => (this.host.run(), true) }])),
      keymap.of([...completionKeys, ...defaultKeymap, ...historyKeymap]),
      history(),
      lineNumbers(),
      bracketMatching(),
      closeBrackets(),
      this.syntax.of([]),
      syntaxHighlighting(classHighlighter),
      EditorView.lineWrapping,
      EditorView.contentAttributes.of({ 'aria-label': 'Query text' }),
      EditorView.domEventHandlers({ drop: (event) => event.dataTransfer?.types.includes('Files') }),
      EditorView.updateListener.of(({ docChanged }) => {
        if (docChanged && !this.isOpening) this.host.edited(this.text)
      }),
    ]
  }
}
