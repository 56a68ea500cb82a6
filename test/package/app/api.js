export { ActorPool, WorkerActor } from 'fanlight/concurrent'
export { Zinc } from 'fanlight/haystack'
export { SqlConn } from 'fanlight/sql'
export { WebClient } from 'fanlight/web'
