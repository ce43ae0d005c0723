import { execFileSync, spawn } from 'node:child_process'
import { once } from 'node:events'
import { chownSync, existsSync, mkdtempSync, readdirSync, rmSync } from 'node:fs'
import { createServer } from 'node:net'
import { tmpdir } from 'node:os'
import { join } from 'node:path'

async function freePort() {
  const server = createServer().listen(0, '127.0.0.1')
  await once(server, 'listening')
  const { port } = server.address()
  await once(server.close(), 'close')
  return String(port)
}

/** A service on loopback, in a folder of its own, that can be stopped and started again. */
function service(url, folder, { command, args, ready, user = {}, signal = 'SIGTERM' }) {
  let child
  let closed
  return {
    url,
    start: () =>
      new Promise<void>((resolve, reject) => {
        let output = ''
        const listen = (data) => (output += data).includes(ready) && resolve()
        child = spawn(command, args, { cwd: folder, ...user })
        child.stdout.on('data', listen)
        child.stderr.on('data', listen)
        closed = once(child, 'close')
        closed.then(() => reject(new Error(output)), reject)
      }),
    async stop() {
      child.kill(signal)
      await closed
    },
    remove: () => rmSync(folder, { recursive: true }),
  }
}

/** Debian keeps PostgreSQL's programs off the path, in a folder for each version. */
function postgresProgram(name) {
  const versions = existsSync('/usr/lib/postgresql') ? readdirSync('/usr/lib/postgresql') : []
  return versions.map((version) => `/usr/lib/postgresql/${version}/bin/${name}`).findLast(existsSync) ?? name
}

export async function postgres() {
  const [folder, port] = [mkdtempSync(join(tmpdir(), 'hexlode-postgres-')), await freePort()]
  // PostgreSQL refuses to run as root.
  const id = (flag) => Number(execFileSync('id', [flag, 'postgres']))
  const user = process.getuid() === 0 ? { uid: id('-u'), gid: id('-g') } : undefined
  if (user) chownSync(folder, user.uid, user.gid)
  const init = ['-D', folder, '-U', 'hexlode', '-A', 'trust', '-E', 'UTF8', '--no-locale', '--no-sync']
  execFileSync(postgresProgram('initdb'), init, { cwd: folder, ...user })
  return service(`postgres://hexlode@127.0.0.1:${port}/postgres`, folder, {
    command: postgresProgram('postgres'),
    args: ['-D', folder, '-h', '127.0.0.1', '-p', port, '-k', ''],
    ready: 'ready to accept connections',
    user,
    signal: 'SIGINT',
  })
}

export async function redis() {
  const [folder, port] = [mkdtempSync(join(tmpdir(), 'hexlode-redis-')), await freePort()]
  return service(`redis://127.0.0.1:${port}`, folder, {
    command: 'redis-server',
    args: ['--bind', '127.0.0.1', '--port', port, '--save', ''],
    ready: 'Ready to accept connections',
  })
}
