/** What kind of value a schema takes, and its parts. `Part` is the type of a schema. */
export type DefinitionOf<Part> =
  | { type: 'number'; isInt: boolean }
  | { type: 'string'; pattern?: RegExp }
  | { type: 'boolean' }
  | { type: 'enum'; choices: readonly unknown[] }
  | { type: 'array'; element: Part }
  | { type: 'tuple'; items: readonly Part[] }
  | { type: 'object'; shape: Readonly<Record<string, Part>>; ignoresOtherKeys?: boolean }
  | { type: 'record'; keyType: Part; valueType: Part }
  | { type: 'union'; options: readonly Part[] }
  | { type: 'json' }
  | { type: 'lazy'; get: () => Part }
