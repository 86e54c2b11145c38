import { InjectionToken } from '@angular/core';
import type { Hydration } from './hydration';

/** The loader knows `Hydration` by this token alone, so that an app without a server drops it. */
export const HYDRATION = /* @__PURE__ */ new InjectionToken<Hydration>('AdkHydration');
