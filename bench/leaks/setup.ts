import 'fake-indexeddb/auto';

// Set before Angular loads, so that it runs in production mode.
Reflect.set(globalThis, 'ngDevMode', false);
