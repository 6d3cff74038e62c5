/** A failure with its own heading. Any other error is shown under the heading of the job that met it. */
export class Problem extends Error {
  constructor(
    readonly heading: string,
    detail = "",
  ) {
    super(detail);
  }
}
