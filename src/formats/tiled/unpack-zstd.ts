import { Decompress } from 'fzstd'
import { joinBytes } from '../bytes.js'

const MAGIC = 0xfd2fb528
const SMALLEST_WINDOW_BITS = 10
const RUN_BLOCK = 1

/**
 * Unpacks one Zstandard frame that should hold `size` bytes; undefined if it holds another number.
 * Throws if it is damaged. The decoder takes whatever memory a frame asks for, so the frame is checked first.
 */
export function unpackZstd(packed: Uint8Array, size: number): Uint8Array | undefined {
  const frame = Uint8Array.from(packed)
  const view = new DataView(frame.buffer)
  const littleEndian = (at: number, length: number): number =>
    frame.subarray(at, at + length).reduceRight((sum, byte) => sum * 256 + byte, 0)
  if (view.getUint32(0, true) !== MAGIC) throw new RangeError('Not a Zstandard frame.')

  const flags = view.getUint8(4)
  const hasWindow = (flags & 0x20) === 0
  const sizeAt = (hasWindow ? 6 : 5) + [0, 1, 2, 4][flags & 3]
  const sizeLength = [hasWindow ? 0 : 1, 2, 4, 8][flags >> 6]
  if (sizeLength > 0 && littleEndian(sizeAt, sizeLength) + (sizeLength === 2 ? 256 : 0) !== size)
    return undefined
  // No frame needs to look further back than its own content.
  if (hasWindow) frame[5] = Math.max(0, 32 - Math.clz32(size) - SMALLEST_WINDOW_BITS) << 3

  let end = sizeAt + sizeLength
  for (let blocks = 0, isLast = false; !isLast; blocks++) {
    // The whole window is moved for each block, so countless tiny ones would take minutes.
    if (end >= frame.length || blocks > 16 + size / 4096) throw new RangeError('No last block.')
    const header = littleEndian(end, 3)
    isLast = (header & 1) === 1
    end += 3 + (((header >> 1) & 3) === RUN_BLOCK ? 1 : header >> 3)
  }

  const parts: Uint8Array[] = []
  let unpacked = 0
  const checksumLength = flags & 4
  new Decompress((part) => {
    if ((unpacked += part.length) <= size) parts.push(part)
  }).push(frame.subarray(0, end + checksumLength), true)
  return unpacked === size ? joinBytes(parts) : undefined
}
