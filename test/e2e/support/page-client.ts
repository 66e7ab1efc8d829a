import { createClient } from '#shared/api/transport/client.ts';
import { CONNECT_MESSAGE } from '#shared/api/transport/names.ts';
import { withHelpers } from '../../support/client-helpers.ts';

/** A client of the desktop's service that connects through the page, as the page's own does. */
export async function clientThrough(page) {
  let receive;
  await page.exposeFunction('frameToTest', (frame) => receive(frame));
  const port = await page.evaluateHandle((message) => {
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = ({ data }) => window.frameToTest(data);
    window.postMessage(message, '*', [port2]);
    return port1;
  }, CONNECT_MESSAGE);
  return withHelpers(
    createClient(
      {
        send: (frame) => port.evaluate((port, frame) => port.postMessage(frame), frame),
        onFrame: (listener) => (receive = listener),
        onClose: (listener) => page.on('close', listener),
      },
      console.error,
    ),
  );
}
