import { AxonContext } from 'fanlight/axon'
import { serveActor } from 'fanlight/concurrent'

serveActor((source) => new AxonContext().eval(source))
