/** Writes the settings file. Gives its new revision, or undefined if it no longer had the one quoted. */
export async function putSettings(
  content: string | Uint8Array,
  revision: string,
): Promise<string | undefined> {
  const request = { method: 'PUT', headers: { 'If-Match': revision }, body: content as BodyInit }
  const response = await fetch('./settings.json', request).catch(() => {
    throw new Error('The server does not answer. Start it again, or download the settings.')
  })
  if (response.status === 412) return undefined
  if (!response.ok) throw new Error(await response.text())
  return response.headers.get('ETag') ?? undefined
}
