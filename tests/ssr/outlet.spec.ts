// @vitest-environment node
import { AdkOutlet } from '@adk/state/ui/outlet';
import { Component, input } from '@angular/core';
import { bootstrapApplication } from '@angular/platform-browser';
import { provideServerRendering, renderApplication } from '@angular/platform-server';
import { expect, it, vi } from 'vitest';

@Component({ selector: 'app-note', template: '{{ text() }}<ng-content />' })
class Note {
  readonly text = input.required<string>();
}

@Component({
  selector: 'app-root',
  imports: [AdkOutlet],
  template: `<ng-template #body>, world</ng-template>
    <ng-container
      [adkOutlet]="note"
      [adkOutletInputs]="{ text: 'Hello' }"
      [adkOutletAttributes]="{ lang: 'en' }"
      adkOutletClasses="wide"
      [adkOutletContent]="body"
    />`,
})
class Root {
  // A later task, which only a pending task makes the server wait for.
  note = () => new Promise<typeof Note>((resolve) => setTimeout(resolve, 20, Note));
}

it('waits for a lazy component on a server', async () => {
  vi.spyOn(console, 'log').mockImplementation(() => undefined);
  const html = await renderApplication(
    (context) => bootstrapApplication(Root, { providers: [provideServerRendering()] }, context),
    { document: '<app-root></app-root>' },
  );
  expect(html).toContain('<app-note lang="en" class="wide">Hello, world</app-note>');
  expect(html).not.toContain('adk-outlet-content');
});
