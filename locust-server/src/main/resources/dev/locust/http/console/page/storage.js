// What the browser remembers between visits. The console also works where storage is full or turned off.

export function recall(key, otherwise) {
  try {
    return JSON.parse(localStorage.getItem(`locust.${key}`)) ?? otherwise;
  } catch {
    return otherwise;
  }
}

export function remember(key, value) {
  try {
    localStorage.setItem(`locust.${key}`, JSON.stringify(value));
  } catch {
    // It is only forgotten sooner.
  }
}
