import ts from 'typescript'

const fence = /^( *)```ts( no-run)?[ \t]*\n([^]*?)^\1```/gm
const claim = /^[ \t]*;?[ \t]*\/\/ =>(?: (.*))?/

/** The TypeScript blocks of a page. Each is padded, so that its lines have the numbers that they have in the page. */
export function examplesOf(page, markdown) {
  return Array.from(markdown.matchAll(fence), (match) => {
    const line = markdown.slice(0, match.index).split('\n').length
    return { page, line, code: '\n'.repeat(line) + match[3], runs: !match[2] }
  })
}

/** The module that runs an example, and fails unless each `expr // => text` in it was reached and held. */
export function runnable(code) {
  const source = ts.createSourceFile('example.ts', code, ts.ScriptTarget.Latest, true)
  const lineOf = (at) => source.getLineAndCharacterOfPosition(at).line + 1
  const edits = []
  const visit = (node) => {
    const found = ts.isStatement(node) && claim.exec(code.slice(node.end))
    const rest = found && `, ${JSON.stringify((found[1] ?? '').trimEnd())}, ${lineOf(node.end)})`
    if (found && ts.isExpressionStatement(node)) {
      const { expression } = node
      edits.push([expression.getStart(), '__holds('], [expression.end, rest])
    } else if (found && ts.isVariableStatement(node)) {
      edits.push([node.end, `; __holds(${node.declarationList.declarations[0].name.getText()}${rest}`])
    }
    ts.forEachChild(node, visit)
  }
  visit(source)

  const claimedLines = code.split('\n').flatMap((text, i) => (text.includes('// =>') ? [i + 1] : []))
  const checked = edits
    .sort(([a], [b]) => b - a)
    .reduce((text, [at, insert]) => text.slice(0, at) + insert + text.slice(at), code)
  const prelude = `const __open = new Set([${claimedLines}])
    function __holds(value, text, line) {
      __open.delete(line)
      if (String(value) !== text) throw new Error('line ' + line + ' gives ' + JSON.stringify(String(value)) + ', not ' + JSON.stringify(text))
    }`
  const ending = `if (__open.size > 0) throw new Error('line ' + [...__open] + ' has a claim that was not reached')`
  const compilerOptions = { target: ts.ScriptTarget.ES2022, module: ts.ModuleKind.ESNext }
  return ts.transpile(`${prelude}\n${checked}\n${ending}`, compilerOptions)
}
