import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { createServer } from 'node:http'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { text } from 'node:stream/consumers'

const PATIENCE = 150_000

/** A new profile would otherwise call home as it starts. */
const PREFERENCES = {
  'app.normandy.enabled': false,
  'app.update.disabledForTesting': true,
  'browser.aboutwelcome.enabled': false,
  'browser.newtabpage.enabled': false,
  'browser.region.network.url': '',
  'browser.safebrowsing.downloads.enabled': false,
  'browser.safebrowsing.malware.enabled': false,
  'browser.safebrowsing.phishing.enabled': false,
  'browser.shell.checkDefaultBrowser': false,
  'browser.startup.homepage_override.mstone': 'ignore',
  'datareporting.healthreport.uploadEnabled': false,
  'datareporting.policy.dataSubmissionEnabled': false,
  'dom.push.connection.enabled': false,
  'extensions.update.enabled': false,
  'media.gmp-manager.updateEnabled': false,
  'network.captive-portal-service.enabled': false,
  'network.connectivity-service.enabled': false,
  // With no names looked up, whatever is left can reach nothing. The page's address is a number.
  'network.dns.disabled': true,
  'network.proxy.type': 0,
  'network.trr.mode': 5,
}

/**
 * Serves `routes` on loopback, opens its root in a headless Firefox, and resolves with the JSON that the page
 * posts back. Playwright cannot drive a Firefox other than its own.
 */
export async function askFirefox(routes) {
  const profile = mkdtempSync(join(tmpdir(), 'hexlode-firefox-'))
  const lines = Object.entries(PREFERENCES).map(
    ([key, value]) => `user_pref("${key}", ${JSON.stringify(value)});`,
  )
  writeFileSync(join(profile, 'user.js'), lines.join('\n'))
  const server = createServer(async (request, response) => {
    if (request.method !== 'POST') return routes(request, response)
    server.emit('answer', await text(request))
    response.end()
  })
  await once(server.listen(0, '127.0.0.1'), 'listening')
  const url = `http://127.0.0.1:${server.address().port}/`
  const firefox = spawn(
    process.env.HEXLODE_FIREFOX ?? 'firefox-esr',
    ['--headless', '--no-remote', '--profile', profile, url],
    { stdio: 'ignore', env: { ...process.env, HOME: profile }, timeout: PATIENCE },
  )
  const closed = new Promise((resolve) => firefox.on('close', resolve))
  try {
    return await new Promise((resolve, reject) => {
      server.on('answer', (answer) => resolve(JSON.parse(answer)))
      firefox.on('error', (cause) =>
        reject(new Error('Firefox did not start. Install firefox-esr, or set HEXLODE_FIREFOX.', { cause })),
      )
      closed.then(() => reject(new Error('Firefox ended, or ran out of time, before its page answered.')))
    })
  } finally {
    firefox.kill()
    await closed
    server.closeAllConnections()
    server.close()
    rmSync(profile, { recursive: true, maxRetries: 10 })
  }
}
