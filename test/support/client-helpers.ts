/** Adds to a client: `next(name, matches?)` waits for an event, and `plan(scenarioId, settings?)` for a whole run. */
export function withHelpers(client) {
  const next = (name, matches = () => true) =>
    new Promise((resolve) => {
      const stop = client.onEvent(name, (payload) => {
        if (!matches(payload)) return;
        stop();
        resolve(payload);
      });
    });
  const ended = async (starting) => {
    const end = next('runChanged', ({ status }) => status !== 'running');
    await starting;
    return client.api.runs.open({ runId: (await end).id });
  };
  const plan = (scenarioId, settings) =>
    ended(client.api.runs.start({ scenarioId, settings: { algorithm: 'hpf', seed: 1, effort: 0.02, ...settings } }));
  return { ...client, next, ended, plan };
}
