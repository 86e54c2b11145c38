export { AdkAutofocus } from './autofocus';
export { AdkBusy } from './busy';
export { AdkFocusInvalid } from './focus-invalid';
export { provideAdkPermissions, type AdkPermissions } from './grants';
export { AdkHover } from './hover';
export { AdkIfPermitted } from './if-permitted';
export { AdkOpen } from './open';
export { AdkPermission } from './permission';
export { AdkShowOnce } from './show-once';
