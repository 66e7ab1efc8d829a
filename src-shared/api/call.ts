import type { z } from 'zod';

/** One call from a window to the service. Its input is checked on arrival; the other two are only types. */
export interface Call<Input, Output, Step> {
  input: z.ZodType<Input>;
  types?: { output: Output; step: Step };
}

/** `call(schema).returns<Output>()`, or `.returns<Output, Step>()` for a call that reports its progress. */
export function call<Input>(input: z.ZodType<Input>) {
  return { returns: <Output = void, Step = never>(): Call<Input, Output, Step> => ({ input }) };
}

/** How the caller of slow work follows it and gives it up. */
export interface Control<Step> {
  signal?: AbortSignal;
  onProgress?: (step: Step) => void;
}
