// Only this generator is imported: the package's main entry pulls in six others and Node's crypto.
declare module 'seedrandom/lib/alea.js' {
  interface AleaState {
    c: number
    s0: number
    s1: number
    s2: number
  }
  export default function alea(
    seed: string,
    options: { state: AleaState | true },
  ): { (): number; state(): AleaState }
}
