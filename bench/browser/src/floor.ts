import {
  ChangeDetectionStrategy,
  ChangeDetectorRef,
  Component,
  computed,
  effect,
  ElementRef,
  inject,
  Input,
  signal,
  untracked,
  type OnInit,
} from '@angular/core';
import { KEYS, SEARCHED, type Key, type Product, type Screen } from './products';

const { compare } = new Intl.Collator('en-US', { numeric: true });

const rowsById = new Map<number, FloorRow>();
const rowsByElement = new WeakMap<Element, FloorRow>();

/** A row whose columns are data. It subscribes to nothing, so it has nothing to let go of. */
@Component({
  selector: 'tr[app-floor-row]',
  template: `
    <td>
      <input type="checkbox" [attr.aria-label]="'Select ' + product.name" [checked]="selected" />
    </td>
    @for (key of keys; track key) {
      <td>{{ product[key] }}</td>
    }
  `,
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class FloorRow implements OnInit {
  @Input({ required: true }) product!: Product;
  readonly element = inject<ElementRef<HTMLElement>>(ElementRef).nativeElement;
  readonly view = inject(ChangeDetectorRef);
  protected readonly keys = KEYS;
  selected = false;

  ngOnInit(): void {
    rowsById.set(this.product.id, this);
    rowsByElement.set(this.element, this);
  }
}

/**
 * The least that Angular does for a table whose columns are data. There is no store: an edit or a
 * tick changes its row in place, and one signal has that row rendered.
 */
@Component({
  selector: 'app-floor',
  imports: [FloorRow],
  template: `
    <input #box type="search" aria-label="Search" (input)="search.set(box.value)" />
    <table>
      <thead>
        <tr>
          <th scope="col"><input type="checkbox" aria-label="Select all rows shown" /></th>
          @for (key of keys; track key) {
            <th scope="col" [attr.aria-sort]="sortKey() === key ? 'ascending' : null">
              <button type="button" (click)="sortKey.set(key)">{{ key }}</button>
            </th>
          }
        </tr>
      </thead>
      <tbody>
        @for (product of rows(); track product.id) {
          <tr app-floor-row [product]="product"></tr>
        }
      </tbody>
    </table>
  `,
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class FloorScreen implements Screen {
  readonly #element = inject<ElementRef<HTMLElement>>(ElementRef).nativeElement;
  readonly #products = signal<Product[]>([]);
  readonly #changed = signal<{ row: FloorRow } | null>(null);
  protected readonly keys = KEYS;
  protected readonly search = signal('');
  protected readonly sortKey = signal<Key | null>(null);
  readonly #sorted = computed(() => {
    const [products, key] = [this.#products(), this.sortKey()];
    return key ? products.toSorted((a, b) => compare(`${a[key]}`, `${b[key]}`)) : products;
  });
  protected readonly rows = computed(() => {
    const [sorted, text] = [this.#sorted(), this.search().toLowerCase()];
    const found = (row: Product): boolean =>
      SEARCHED.some((key) => row[key].toLowerCase().includes(text));
    return text ? sorted.filter(found) : sorted;
  });

  constructor() {
    effect(() => {
      const changed = this.#changed();
      untracked(() => changed?.row.view.detectChanges());
    });
    this.#element.addEventListener('change', ({ target }) => this.#tick(target as Element));
  }

  load(products: Product[]): void {
    this.#products.set(products);
  }

  edit(id: number, changes: Partial<Product>): void {
    const row = rowsById.get(id)!;
    Object.assign(row.product, changes);
    this.#changed.set({ row });
  }

  #tick(box: Element): void {
    const row = rowsByElement.get(box.closest('tr')!);
    if (!row) return;
    row.selected = true;
    row.element.setAttribute('data-selected', '');
    this.#element.querySelector<HTMLInputElement>('th input')!.indeterminate = true;
    this.#changed.set({ row });
  }
}
