import { once } from 'node:events'
import type { Server } from 'node:http'
import { isIPv6, type AddressInfo } from 'node:net'
import { reasonOf, UsageError } from './usage-error.js'

/** Starts a server, and gives its URL. With no port given, a busy `usualPort` gives way to any free one. */
export async function listen(
  server: Server,
  { host, port }: { host: string; port?: number },
  usualPort: number,
): Promise<URL> {
  try {
    await once(server.listen(port ?? usualPort, host), 'listening')
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'EADDRINUSE') {
      throw new UsageError(`Cannot listen on ${host}: ${reasonOf(error)}. Check --host and --port.`)
    }
    if (port === undefined) return listen(server, { host, port: 0 }, usualPort)
    throw new UsageError(`Port ${port} is in use. Choose another with --port, or --port 0 for any free one.`)
  }
  const { address, port: bound } = server.address() as AddressInfo
  if (address === '0.0.0.0' || address === '::') return new URL(`http://localhost:${bound}/`)
  return new URL(`http://${isIPv6(address) ? `[${address}]` : address}:${bound}/`)
}
