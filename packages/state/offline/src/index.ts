export { ADK_OUTBOX, type AdkAppOutbox, type AdkOutboxWrite } from './app-outbox';
export type { AdkOutboxOptions } from './options';
export { AdkOutbox } from './outbox';
export { provideAdkOutbox } from './provide';
