import { createHash, randomBytes } from 'node:crypto'
import { existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs'
import { dirname } from 'node:path'
import { messageOf, StartError } from './errors.js'

export function newToken(): string {
  return randomBytes(32).toString('base64url')
}

/** A token holds 256 random bits, so a fast hash without salt is enough. */
export function hashOf(token: string): string {
  return createHash('sha256').update(token).digest('hex')
}

/** The owner's token in a file. The first start makes it, readable by its user alone. */
export function keptToken(file: string): string {
  try {
    const kept = existsSync(file) && readFileSync(file, 'utf8').trim()
    if (kept) return kept
    const token = newToken()
    mkdirSync(dirname(file), { recursive: true, mode: 0o700 })
    writeFileSync(`${file}.new`, `${token}\n`, { mode: 0o600, flush: true })
    renameSync(`${file}.new`, file)
    return token
  } catch (error) {
    throw new StartError(`Cannot keep the owner's token: ${messageOf(error)}. Check --data.`)
  }
}
