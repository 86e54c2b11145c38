export type { AdkMessageOptions } from './adapters/messages';
export { polledChanges, type AdkPoll } from './adapters/polling';
export { sseChanges, type AdkSseOptions } from './adapters/sse';
export { webSocketChanges, type AdkWebSocketOptions } from './adapters/web-socket';
export type { AdkLiveEvent, AdkLiveStatus } from './events';
export { AdkLive } from './live';
export { AdkNewRows } from './new-rows';
export { provideAdkLive, type AdkLiveOptions } from './options';
