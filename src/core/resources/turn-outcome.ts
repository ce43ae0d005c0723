/**
 * How a hex's turn ended: with a deposit, with a failed roll, with nothing that a limit or rule allowed, or with a
 * pick that its `likelihood` dropped.
 */
export type TurnOutcome = 'given' | 'failed-roll' | 'nothing-allowed' | 'dropped'
