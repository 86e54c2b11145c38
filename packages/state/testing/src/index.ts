export { checkConformance } from './conformance/check-conformance';
export type { AdkConformanceOptions, AdkConformanceReport } from './conformance/options';
export { fakeSource, type AdkFakeSource, type AdkFakeSourceOptions } from './fake-source';
export { mockDirective, type AdkMock, type AdkMockMembers } from './mock-directive';
export { mountDirective, type AdkMounted, type AdkMountOptions } from './mount-directive';
export type { AdkFakeRequest } from './request-log';
