import { CEILINGS } from '../core/settings/ceilings.js'

/** Reads a stream, but only as far as it takes its reader to see that there are over `most` bytes. */
export async function readBytes(
  stream: AsyncIterable<Buffer>,
  most: number = CEILINGS.fileBytes,
): Promise<Buffer> {
  const chunks: Buffer[] = []
  let size = 0
  for await (const chunk of stream) {
    chunks.push(chunk)
    size += chunk.length
    if (size > most) break
  }
  return Buffer.concat(chunks)
}
