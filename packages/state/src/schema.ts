/** A Standard Schema for one row, as zod and valibot make. It must be synchronous. */
export interface AdkSchema<T> {
  /** The member that the standard defines. */
  readonly '~standard': {
    readonly validate: (value: unknown) => unknown;
    readonly types?: { readonly output: T } | undefined;
  };
}
