import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { Api, OWNER } from './clients.js'

/** Runs `hexlode serve` from the source, and resolves once it has printed its address. */
export async function serve(args: string[], nodeOptions: string[] = [], { ownerToken = OWNER } = {}) {
  const command = [...nodeOptions, '--import', 'tsx', 'src/cli/main.ts', 'serve', '--port', '0', ...args]
  const child = spawn(process.execPath, command, {
    env: { ...process.env, HEXLODE_OWNER_TOKEN: ownerToken },
    stdio: ['ignore', 'pipe', 'pipe', 'ipc'],
  })
  let messages = ''
  child.stderr.on('data', (data) => (messages += data))
  const closed = once(child, 'close')
  const url = await new Promise<URL>((resolve, reject) => {
    child.stdout.once('data', (data) => resolve(new URL(String(data).match(/http\S+/)[0])))
    void closed.then(([code]) => reject(new Error(`Exit ${code}: ${messages}`)))
  })
  return {
    url,
    child,
    api: new Api(url),
    /** What it has said on standard error, beyond its greeting. */
    faults: () => messages.replace('Press Ctrl+C to stop.\n', ''),
    /** Gives the exit code. */
    async stop(signal: NodeJS.Signals = 'SIGKILL') {
      child.kill(signal)
      return (await closed)[0]
    },
  }
}
