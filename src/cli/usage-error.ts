import { messageOf } from '../server/errors.js'
import { printable } from '../core/settings/settings-error.js'

/** A command that cannot be carried out as it was given. The message says why, and what to do. */
export class UsageError extends Error {}

const FILE_TROUBLES: Record<string, string> = {
  ENOENT: 'there is no such file or folder. Check the path.',
  ENOTDIR: 'part of the path is not a folder. Check the path.',
  EISDIR: 'it is a folder. Name a file.',
  EACCES: 'permission is denied. Check who owns it.',
  ENOSPC: 'the disk is full. Free some space.',
}

/** A failure of the file system, in a user's words. */
export function fileError(action: 'read' | 'write', file: string, error: unknown): UsageError {
  const { code = '' } = error as NodeJS.ErrnoException
  const lacksFolder = action === 'write' && code === 'ENOENT'
  const trouble = lacksFolder
    ? 'its folder does not exist. Make it first.'
    : (FILE_TROUBLES[code] ?? messageOf(error))
  return new UsageError(printable(`Cannot ${action} ${file}: ${trouble}`))
}
