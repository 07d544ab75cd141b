// Reads server-sent events from a response. EventSource would do that too, but cannot send a password.

export async function* readEvents(body) {
  const reader = body.pipeThrough(new TextDecoderStream()).getReader();
  let unfinished = '';
  let name = 'message';
  let data = [];
  try {
    for (let chunk = await reader.read(); !chunk.done; chunk = await reader.read()) {
      const lines = (unfinished + chunk.value).split('\n');
      unfinished = lines.pop();
      for (const line of lines) {
        if (line.startsWith('event:')) {
          name = line.slice('event:'.length).trim();
        } else if (line.startsWith('data:')) {
          data.push(line.slice('data:'.length));
        } else if (line === '' && data.length > 0) {
          yield { name, data: data.join('\n') };
          name = 'message';
          data = [];
        }
      }
    }
  } finally {
    await reader.cancel().catch(() => {});
  }
}
