/** What a program can add to the vocabulary of settings. */
export type ExtensionKind =
  'condition' | 'area' | 'distribution' | 'spawn kind' | 'sorter' | 'trigger' | 'world filter'

interface OptionsIssue {
  readonly message: string
  readonly path?: readonly (PropertyKey | { readonly key: PropertyKey })[] | undefined
}

type OptionsResult<Options> =
  { readonly value: Options; readonly issues?: undefined } | { readonly issues: readonly OptionsIssue[] }

/**
 * Checks an extension's options: any synchronous Standard Schema, as zod, valibot and arktype make.
 * Settings keep its output, so that must be plain data which it reads back unchanged.
 */
export interface OptionsSchema<Options = unknown> {
  readonly '~standard': {
    readonly version: 1
    readonly vendor: string
    readonly validate: (value: unknown) => OptionsResult<Options> | Promise<OptionsResult<Options>>
    readonly types?: { readonly input: unknown; readonly output: Options } | undefined
  }
}

/** The form of a registered name, such as `mygame:near-river`. */
export const NAMESPACED = /^[A-Za-z0-9][\w.-]{0,30}:[A-Za-z0-9][\w.-]{0,31}$/

const registered = new Map<ExtensionKind, Map<string, OptionsSchema>>()

/** The options schema of everything of one kind that programs have registered, by name. */
export function registeredOptions(kind: ExtensionKind): ReadonlyMap<string, OptionsSchema> {
  return registered.get(kind) ?? new Map()
}

/** The built-in and registered extensions of one kind, by name. */
export class Registry<Entry extends { options: OptionsSchema }> {
  readonly kind: ExtensionKind
  readonly #method?: keyof Entry & string
  readonly #entries = new Map<string, Entry>()

  /** @param method The function that every entry must have. */
  constructor(kind: ExtensionKind, method?: keyof Entry & string) {
    this.kind = kind
    this.#method = method
  }

  /** Adds an entry. Built-in ones call this directly, as their names have no namespace. */
  define(name: string, entry: Entry): void {
    this.#entries.set(name, entry)
    if (!NAMESPACED.test(name)) return
    registered.set(this.kind, new Map(registeredOptions(this.kind)).set(name, entry.options))
  }

  /** Adds a program's own entry, which settings read from then on may use. */
  register(name: string, entry: Entry): void {
    const subject = `The ${this.kind} ${JSON.stringify(name)}`
    if (typeof name !== 'string' || !NAMESPACED.test(name)) {
      throw new TypeError(
        `${subject} needs a name such as "mygame:near-river": two short words of letters, digits, ` +
          'dots, dashes and underscores, joined by a colon.',
      )
    }
    // Settings are read in any letter case, so names that differ only by it would be one name there.
    const taken = [...this.#entries.keys()].find((other) => other.toLowerCase() === name.toLowerCase())
    if (taken) throw new Error(`${subject} is already registered as "${taken}". Choose another name.`)
    if (typeof entry?.options?.['~standard']?.validate !== 'function') {
      throw new TypeError(
        `${subject} needs "options": a Standard Schema for its settings, such as zod's z.object({}).`,
      )
    }
    if (this.#method && typeof entry[this.#method] !== 'function') {
      throw new TypeError(`${subject} needs a function "${this.#method}" beside its "options".`)
    }
    this.define(name, entry)
  }

  /** The entry of that name. Throws if there is none. */
  get(name: string): Entry {
    const entry = this.#entries.get(name)
    if (entry) return entry
    throw new Error(
      `There is no ${this.kind} ${JSON.stringify(name)}. Register it first, or use one of: ` +
        `${[...this.#entries.keys()].join(', ')}.`,
    )
  }
}
