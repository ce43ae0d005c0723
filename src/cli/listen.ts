import { InvalidArgumentError, type Command } from 'commander'
import { once } from 'node:events'
import type { Server } from 'node:http'
import { isIPv6, type AddressInfo } from 'node:net'
import { messageOf } from '../server/errors.js'
import { wholeNumber } from './option-values.js'
import { UsageError } from './usage-error.js'

/** Gives a command the options that `listen` takes. */
export function takeAddress(command: Command, usualPort: number): Command {
  return command
    .option(
      '--port <port>',
      `the port, or 0 for any (default: ${usualPort} if it is free)`,
      wholeNumber(0, 65535),
    )
    .option(
      '--host <address>',
      'the address to listen on; 0.0.0.0 opens it to your network',
      hostValue,
      '127.0.0.1',
    )
}

function hostValue(host: string): string {
  // Node takes an empty host to mean every address.
  if (host === '') throw new InvalidArgumentError('Give an address, or leave the option out.')
  return host
}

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
      throw new UsageError(`Cannot listen on ${host}: ${messageOf(error)}. Check --host and --port.`)
    }
    if (port === undefined) return listen(server, { host, port: 0 }, usualPort)
    throw new UsageError(`Port ${port} is in use. Choose another with --port, or --port 0 for any free one.`)
  }
  const { address, port: bound } = server.address() as AddressInfo
  if (address === '0.0.0.0' || address === '::') return new URL(`http://localhost:${bound}/`)
  return new URL(`http://${isIPv6(address) ? `[${address}]` : address}:${bound}/`)
}
