import { inject } from '@angular/core';
import { Router } from '@angular/router';

/** Goes to a product's URL, or with `null` to the list's. The list keeps its query string. */
export function injectShowProduct(): (id: number | null) => Promise<boolean> {
  const router = inject(Router);
  return (id) =>
    router.navigate(id === null ? ['/'] : ['/products', id], { queryParamsHandling: 'preserve' });
}
