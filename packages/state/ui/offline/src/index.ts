export { provideAdkOutboxLabels, type AdkOutboxLabels } from './labels';
export { AdkOutboxNotice } from './outbox-notice';
