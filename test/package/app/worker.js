import { serveActor } from 'fanlight/concurrent'

serveActor((temp) => temp.to('°C'))
