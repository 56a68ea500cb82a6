// A TypeDoc plugin that warns of every export and member without a doc comment. TypeDoc's own check would also ask for
// one on each setter and on each field of an inline type.
import { Application, ReflectionKind as Kind } from 'typedoc'

const needsComment =
  Kind.ClassOrInterface | Kind.TypeAlias | Kind.Variable | Kind.FunctionOrMethod | Kind.Property | Kind.Accessor

function isDocumented(reflection) {
  const carriers = [reflection, ...reflection.getAllSignatures(), ...(reflection.type?.declaration?.signatures ?? [])]
  return carriers.some((carrier) => carrier.hasComment())
}

export function load(app) {
  app.on(Application.EVENT_VALIDATE_PROJECT, (project) => {
    for (const reflection of project.getReflectionsByKind(needsComment)) {
      if (reflection.parent.kindOf(Kind.TypeLiteral) || isDocumented(reflection)) continue
      app.logger.warn(`${reflection.getFriendlyFullName()} has no doc comment`)
    }
  })
}
