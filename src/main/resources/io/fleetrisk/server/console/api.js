// Talks to the monitor. Paths are relative, so the console also works under a proxy's prefix.

const TOKEN = 'fleetrisk.token';
const REQUEST_MILLIS = 30_000;
// The monitor sends its status every 2 s, so this much quiet means that the connection is dead.
const QUIET_MILLIS = 8_000;

export const token = {
  get: () => sessionStorage.getItem(TOKEN),
  set: value => sessionStorage.setItem(TOKEN, value),
  clear: () => sessionStorage.removeItem(TOKEN),
};

/** An answer other than success, with the monitor's own words for it. */
export class Refusal extends Error {
  constructor(status, problem) {
    super(problem.rejected?.[0]?.reason ?? problem.detail ?? `the monitor answered ${status}`);
    this.status = status;
  }
}

/** A template tag that escapes each value as one part of a path or query. */
export const path = (parts, ...values) => String.raw(parts, ...values.map(encodeURIComponent));

async function request(route, options) {
  const headers = { ...options.headers, ...(token.get() && { Authorization: `Bearer ${token.get()}` }) };
  const response = await fetch(`api/v1/${route}`, { signal: AbortSignal.timeout(REQUEST_MILLIS), ...options, headers });
  if (!response.ok) throw new Refusal(response.status, await response.json().catch(() => ({})));
  return response;
}

export const get = async route => (await request(route, {})).json();

export const post = async (route, body) => (await request(route, {
  method: 'POST', headers: { 'Content-Type': 'application/json' }, body: JSON.stringify(body),
})).json();

export const remove = route => request(route, { method: 'DELETE' });

export const blob = async route => (await request(route, {})).blob();

/** Yields `{event, data}` until the stream fails or falls quiet. It uses fetch because EventSource cannot send a token. */
export async function* events(kinds) {
  const hangUp = new AbortController();
  const unlessQuiet = async promise => {
    const timer = setTimeout(() => hangUp.abort(), QUIET_MILLIS);
    return promise.finally(() => clearTimeout(timer));
  };
  try {
    const response = await unlessQuiet(request(`stream?events=${kinds.join(',')}`, { signal: hangUp.signal }));
    const reader = response.body.pipeThrough(new TextDecoderStream()).getReader();
    let rest = '';
    for (;;) {
      const { value, done } = await unlessQuiet(reader.read());
      if (done) return;
      const frames = (rest + value).split('\n\n');
      rest = frames.pop();
      for (const frame of frames) {
        const [event, data] = frame.split('\n').map(line => line.slice(line.indexOf(': ') + 2));
        yield { event, data: JSON.parse(data) };
      }
    }
  } finally {
    hangUp.abort();
  }
}
