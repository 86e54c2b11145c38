export { byEtag } from './by-etag';
export { byVersionField, type AdkVersionFieldOptions } from './by-version-field';
export { provideAdkHttp, type AdkHttpOptions } from './defaults';
export type {
  AdkDialect,
  AdkDialectBulk,
  AdkDialectError,
  AdkDialectLookup,
  AdkDialectReply,
  AdkDialectRequest,
  AdkDialectWrite,
  AdkDialectWritten,
} from './dialect';
export { drfDialect, type AdkDrfOptions } from './dialects/drf';
export { jsonServerV0Dialect, type AdkJsonServerV0Options } from './dialects/json-server-v0';
export { jsonServerV1Dialect, type AdkJsonServerV1Options } from './dialects/json-server-v1';
export { AdkHttpClient } from './http-client';
export { httpSource, type AdkHttpSourceOptions } from './http-source';
export { linkHeaderDialect, type AdkLinkHeaderOptions } from './dialects/link-header';
export { nextLink, type AdkNextLink } from './links';
export { odataDialect, type AdkODataOptions } from './dialects/odata';
export { withBackoff, type AdkBackoffOptions, type AdkRetry } from './retry';
export type { AdkConventionOptions, AdkParamOperator } from './dialects/conventions';
export { jsonApiDialect, type AdkJsonApiOptions } from './dialects/json-api';
export { laravelDialect, type AdkLaravelOptions } from './dialects/laravel';
export { postgrestDialect, type AdkPostgrestOptions } from './dialects/postgrest';
export { prismaDialect, type AdkPrismaOptions } from './dialects/prisma';
export { springDialect, type AdkSpringOptions } from './dialects/spring';
export type { AdkVersions } from './versions';
