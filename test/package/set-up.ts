// Makes, once for all files, a repository and a tarball of the project, and fetches Nodes and package managers.
import { cpSync, existsSync, mkdtempSync, readdirSync, rmSync, symlinkSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join, resolve } from 'node:path'
import { installPackageManagers } from './package-managers.js'
import { installNode, shell, withPath } from './shell.js'

/** Commits the working tree rather than HEAD, so that a change can be tested before it is committed. */
async function commitCopy(repository) {
  const files = await shell('.', 'git', 'ls-files', '-z', '--cached', '--others', '--exclude-standard')
  for (const file of files.split('\0').filter(existsSync)) cpSync(file, join(repository, file))
  await shell(repository, 'git', 'init')
  await shell(repository, 'git', 'add', '.')
  const author = ['-c', 'user.name=test', '-c', 'user.email=test@example.invalid']
  await shell(repository, 'git', ...author, 'commit', '-m', 'Test')
}

/** Packs a clone that borrows this project's packages. The tests of a git URL build with packages of their own. */
async function pack(repository, clone) {
  await shell('.', 'git', 'clone', repository, clone)
  symlinkSync(resolve('node_modules'), join(clone, 'node_modules'))
  await shell(clone, 'npm', 'pack')
  return join(
    clone,
    readdirSync(clone).find((name) => name.endsWith('.tgz')),
  )
}

export default async function setUp({ provide }) {
  const scratch = mkdtempSync(join(tmpdir(), 'hexlode-package-'))
  const [repository, built] = [join(scratch, 'repository'), join(scratch, 'built')]
  const [tarball, { others, npm12, variables }, node22, node24] = await Promise.all([
    commitCopy(repository).then(() => pack(repository, built)),
    installPackageManagers(join(scratch, 'managers')),
    installNode(scratch, '22'),
    installNode(scratch, '24'),
  ])
  provide('paths', { scratch, repository, built, tarball })
  // Each is the words that go before a command.
  provide('under', {
    node22: withPath(node22),
    node24: withPath(node24),
    npm12: withPath(npm12, node24),
    otherManagers: [...withPath(others), ...variables],
  })
  return () => rmSync(scratch, { recursive: true, force: true })
}
