import { execFileSync, spawn } from 'node:child_process'
import { once } from 'node:events'
import { chownSync, existsSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs'
import { createServer } from 'node:net'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import pg from 'pg'

export async function freePort() {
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
    folder,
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
    /** Sends it a signal, such as SIGSTOP. */
    signal: (name) => child.kill(name),
    remove: () => rmSync(folder, { recursive: true }),
  }
}

/** Debian keeps PostgreSQL's programs off the path, in a folder for each version. */
function postgresProgram(name) {
  const versions = existsSync('/usr/lib/postgresql') ? readdirSync('/usr/lib/postgresql') : []
  return versions.map((version) => `/usr/lib/postgresql/${version}/bin/${name}`).findLast(existsSync) ?? name
}

/** Debian keeps these programs off an ordinary user's path. */
const systemProgram = (name) => (existsSync(`/usr/sbin/${name}`) ? `/usr/sbin/${name}` : name)

/** PostgreSQL and PgBouncer refuse to run as root. This gives a folder to the user that they run as. */
function userFor(folder) {
  const id = (flag) => Number(execFileSync('id', [flag, 'postgres']))
  const user = process.getuid() === 0 ? { uid: id('-u'), gid: id('-g') } : undefined
  if (user) chownSync(folder, user.uid, user.gid)
  return user
}

/** Runs one statement in a database, and gives its rows. */
export async function runSql(url, statement) {
  const client = new pg.Client(url)
  await client.connect()
  try {
    return (await client.query(statement)).rows
  } finally {
    await client.end()
  }
}

/** With `certifiedAs`, it also speaks TLS, with a self-signed certificate for a name such as `DNS:db.example`. */
export async function postgres({ certifiedAs = undefined } = {}) {
  const [folder, port] = [mkdtempSync(join(tmpdir(), 'hexlode-postgres-')), await freePort()]
  const user = userFor(folder)
  const init = ['-D', folder, '-U', 'hexlode', '-A', 'trust', '-E', 'UTF8', '--no-locale', '--no-sync']
  execFileSync(postgresProgram('initdb'), init, { cwd: folder, ...user })
  if (certifiedAs) {
    const request = `req -x509 -newkey rsa:2048 -nodes -subj /CN=db -addext subjectAltName=${certifiedAs} -keyout server.key -out server.crt`
    execFileSync('openssl', request.split(' '), { cwd: folder, stdio: 'ignore', ...user })
  }
  return service(`postgres://hexlode@127.0.0.1:${port}/postgres`, folder, {
    command: postgresProgram('postgres'),
    args: ['-D', folder, '-h', '127.0.0.1', '-p', port, '-k', '', ...(certifiedAs ? ['-l'] : [])],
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

/** PgBouncer in front of a database. Each transaction gets another of its connections than the last. */
export async function pgbouncer(databaseUrl) {
  const [folder, port] = [mkdtempSync(join(tmpdir(), 'hexlode-pgbouncer-')), await freePort()]
  const url = new URL(databaseUrl)
  const lines = [
    '[databases]',
    `* = host=127.0.0.1 port=${url.port} user=hexlode`,
    '[pgbouncer]',
    ...['listen_addr = 127.0.0.1', `listen_port = ${port}`, 'unix_socket_dir =', 'auth_type = any'],
    ...['pool_mode = transaction', 'server_round_robin = 1', 'min_pool_size = 4'],
  ]
  writeFileSync(join(folder, 'pgbouncer.ini'), lines.join('\n'))
  url.port = port
  return service(url.href, folder, {
    command: systemProgram('pgbouncer'),
    args: ['pgbouncer.ini'],
    ready: 'process up',
    user: userFor(folder),
    signal: 'SIGQUIT',
  })
}

/** nginx on plain HTTP, with the given directives in its one location. */
export async function nginx(directives) {
  const [folder, port] = [mkdtempSync(join(tmpdir(), 'hexlode-nginx-')), await freePort()]
  const paths = ['client_body', 'proxy', 'fastcgi', 'uwsgi', 'scgi'].map((use) => `${use}_temp_path ${use};`)
  writeFileSync(
    join(folder, 'nginx.conf'),
    `daemon off; master_process off; pid pid; error_log stderr notice; events {}
    http { access_log off; ${paths.join(' ')} server { listen 127.0.0.1:${port}; location / { ${directives} } } }`,
  )
  return service(`http://127.0.0.1:${port}/`, folder, {
    command: systemProgram('nginx'),
    args: ['-p', folder, '-c', 'nginx.conf', '-e', 'stderr'],
    ready: 'getrlimit',
  })
}
