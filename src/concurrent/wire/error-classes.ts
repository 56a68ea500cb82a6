import { AuthErr, CallErr, CorsErr, UnknownOutcomeErr } from '../../client/errors.js'
import { UnknownNameErr, UnknownRecErr } from '../../haystack/errors.js'
import { CsvAmbiguityErr } from '../../haystack/formats/csv/ambiguity-err.js'
import { SqlErr } from '../../sql/errors.js'
import * as sysErrors from '../../sys/errors.js'
import { FileLocErr } from '../../util/file-loc.js'
import { CannotAcquireLockFileErr } from '../../util/lock-file.js'
import { TestErr } from '../../util/testing/test.js'
import { BadRequestErr, HttpErr } from '../../web/errors.js'
import { AmbiguousSpecErr, UnknownLibErr, UnknownSpecErr } from '../../xeto/errors.js'
import { XErr } from '../../xml/errors.js'
import { QueueOverflowErr, WorkerErr } from '../errors.js'
import type { ErrorHead } from './packet.js'

/** A subclass of Error. */
export type ErrorClass = abstract new (...args: never[]) => Error

/** Axon's are missing, since this pod may not import that one. */
function knownClasses(): ErrorClass[] {
  return [
    ...Object.values(sysErrors),
    ...[FileLocErr, CannotAcquireLockFileErr, TestErr],
    ...[UnknownNameErr, UnknownRecErr, CsvAmbiguityErr, XErr, BadRequestErr, HttpErr],
    ...[SqlErr, AmbiguousSpecErr, UnknownLibErr, UnknownSpecErr, AuthErr, CallErr, CorsErr, UnknownOutcomeErr],
    ...[QueueOverflowErr, WorkerErr],
    ...[AggregateError, EvalError, RangeError, ReferenceError, SyntaxError, TypeError, URIError, DOMException],
  ]
}

export function headOf(err: Error): ErrorHead {
  const names = []
  for (let proto = Object.getPrototypeOf(err); proto; proto = Object.getPrototypeOf(proto)) {
    names.push(String(proto.constructor?.name))
  }
  // A minified name may mean another class in the other thread's bundle.
  const lineage = names.filter((name) => name.length > 2)
  return { lineage, name: String(err.name), message: String(err.message), stack: String(err.stack) }
}

/** An error of the nearest known class. Its constructor is not run, since what that takes is unknown. */
export function errorOf({ lineage, name, message, stack }: ErrorHead, more: readonly ErrorClass[]): Error {
  const classes = [...more, ...knownClasses()]
  const type = lineage.map((base) => classes.find((type) => type.name === base)).find(Boolean) ?? Error
  const err: Error = type === DOMException ? new DOMException(message, name) : Reflect.construct(Error, [message], type)
  if (err.name !== name) Object.defineProperty(err, 'name', { value: name, writable: true, configurable: true })
  return Object.defineProperty(err, 'stack', { value: stack, writable: true, configurable: true })
}
