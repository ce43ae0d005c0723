/** How a hex's turn ended: with a deposit, with a failed roll, or with nothing that a limit or rule allowed. */
export type TurnOutcome = 'given' | 'failed-roll' | 'nothing-allowed'
