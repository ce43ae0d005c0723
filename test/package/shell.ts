// Runs commands as a user would.
import { execFile, spawn } from 'node:child_process'
import { join, resolve } from 'node:path'
import { promisify, stripVTControlCharacters } from 'node:util'

// A user's shell has none of this project's tools on its path.
const PATH = process.env.PATH.split(':')
  .filter((folder) => !folder.includes('node_modules'))
  .join(':')
const env = { ...process.env, PATH, NODE_ENV: undefined, npm_config_prefer_offline: 'true' }

/** Runs a command to its end, and gives its output. */
export async function shell(cwd, command, ...args) {
  try {
    return (await promisify(execFile)(command, args, { cwd, env })).stdout
  } catch (error) {
    throw new Error(`${error.message}\n${error.stdout}`, { cause: error })
  }
}

/** Starts a server. Gives a promise of the URL that it prints, and a way to end it and all that it started. */
export function startServer(cwd, command, ...args) {
  const child = spawn(command, args, { cwd, env, detached: true })
  const closed = new Promise((done) => child.on('close', done))
  const url = new Promise<string>((found, fail) => {
    let output = ''
    child.stderr.on('data', (data) => (output += data))
    child.stdout.on('data', (data) => {
      const url = stripVTControlCharacters((output += data)).match(/http:\/\/(localhost|127\.0\.0\.1):\d+\//)
      if (url) found(url[0])
    })
    void closed.then(() => fail(new Error(output)))
  })
  async function stop() {
    if (child.exitCode === null) process.kill(-child.pid)
    await closed
  }
  return { url, stop }
}

/** The words that run the command after them with these folders first on the path. */
export const withPath = (...folders) => ['env', `PATH=${[...folders, PATH].join(':')}`]

/** Installs a release of Node in a folder, and gives the folder of its command. */
export async function installNode(parent, release) {
  const folder = join(parent, `node-${release}`)
  await shell(parent, 'bash', resolve('.ci/install-node'), release, folder)
  return join(folder, 'bin')
}
