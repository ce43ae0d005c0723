import { CEILINGS } from '../settings/ceilings.js'

/** Reads settings from a stream, but only as far as it takes the reader to see that they are too large. */
export async function readBytes(stream: AsyncIterable<Buffer>): Promise<Buffer> {
  const chunks: Buffer[] = []
  let size = 0
  for await (const chunk of stream) {
    chunks.push(chunk)
    size += chunk.length
    if (size > CEILINGS.fileBytes) break
  }
  return Buffer.concat(chunks)
}
