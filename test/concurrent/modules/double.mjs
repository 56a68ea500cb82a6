import { serveActor } from 'fanlight/concurrent'

serveActor((number) => 2 * number)
