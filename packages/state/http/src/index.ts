export { provideAdkHttp, type AdkHttpOptions } from './defaults';
export type { AdkDialect, AdkDialectError, AdkDialectReply, AdkDialectRequest } from './dialect';
export { jsonServerV0Dialect } from './dialects/json-server-v0';
export { jsonServerV1Dialect, type AdkJsonServerV1Options } from './dialects/json-server-v1';
export { AdkHttpClient } from './http-client';
export { httpSource, type AdkHttpSourceOptions } from './http-source';
