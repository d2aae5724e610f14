/**
 * The part of the Standard Schema interface that {@link attr}`.schema` needs. Zod, Valibot and ArkType implement it.
 * @category Defining
 */
export interface StandardSchema<Input = unknown, Output = Input> {
  /** The schema library's side of the standard. */
  readonly '~standard': {
    /** Checks and transforms a value. */
    readonly validate: (value: unknown) => unknown;
    /** Exists only in the types. */
    readonly types?:
      | {
          /** What it accepts. */
          readonly input: Input;
          /** What it produces. */
          readonly output: Output;
        }
      | undefined;
  };
}

export interface SchemaResult {
  readonly value?: unknown;
  readonly issues?: readonly {
    readonly message: string;
    readonly path?: readonly (PropertyKey | { readonly key: PropertyKey })[];
  }[];
  readonly then?: (resolved: undefined, rejected: () => void) => unknown;
}
