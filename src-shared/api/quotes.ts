import { z } from 'zod';
import type { Quote } from '../planning/quote.ts';
import type { Enquiry } from '../release/enquiry.ts';
import { call } from './call.ts';
import { id } from './schemas.ts';

const moment = z.union([z.string(), z.number()]);

const enquiry: z.ZodType<Enquiry> = z.object({
  id: z.string().min(1),
  item: z.union([z.object({ product: z.string() }), z.object({ likeOrder: z.string() })]),
  quantity: z.number().positive(),
  wanted: moment.optional(),
  notBefore: moment.optional(),
});

export interface QuoteAnswer extends Quote {
  /** The released plan no longer runs as it was released, because the data has changed since. */
  drifted: boolean;
}

export const quoteCalls = {
  /** Against the scenario's released plan. It changes nothing: `promiseEdit` adds the order. */
  quote: call(z.object({ scenarioId: id, enquiry })).returns<QuoteAnswer>(),
};
