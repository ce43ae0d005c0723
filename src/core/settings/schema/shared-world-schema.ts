import * as s from './schema.js'
import { SKILLS } from './game-schema.js'

const lobbySchema = s.object({
  countdown: s.whole(0, 60).optional().describe('The seconds counted down before a round. Left out, 3.'),
  wait: s
    .whole(0, 3600)
    .optional()
    .describe('The most seconds for which a player who is ready waits for those who are not. Left out, 45.'),
})

/** The rules of a shared world. A solo game ignores them. */
export const serverSchema = s.object({
  turnSeconds: s
    .number()
    .min(0.2)
    .max(10)
    .optional()
    .describe('The seconds in one turn, to the nearest fifth. Left out, 0.2.'),
  lobby: lobbySchema.optional().describe('With this, a round starts only once its players are ready.'),
  bots: s
    .oneOf(SKILLS)
    .optional()
    .describe('The skill of the bots that fill empty starts. Left out, there are none.'),
  seatsPerAddress: s
    .whole(1, 100)
    .optional()
    .describe('The most seats that players at one network address may hold. Left out, there is no cap.'),
})

/** The rules of a shared world. */
export type ServerSettings = s.Output<typeof serverSchema>
