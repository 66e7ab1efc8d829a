import fc from 'fast-check';

// Property tests are repeatable; PROPERTY_SEED tries other cases.
fc.configureGlobal({ seed: Number(process.env.PROPERTY_SEED ?? 2018) });
