import { StartError } from './errors.js'

/** Loads the optional packages that an option needs, or says how to install them. */
export async function loadPeers<Loaded>(
  option: string,
  packages: string,
  load: () => Promise<Loaded>,
): Promise<Loaded> {
  try {
    return await load()
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'ERR_MODULE_NOT_FOUND') throw error
    throw new StartError(`${option} needs a driver that is not installed. Run "npm install ${packages}".`)
  }
}
