import { ChangeDetectionStrategy, Component, computed, inject, input } from '@angular/core';
import { say } from '@adk/state/internal';
import type { Draft, Group } from './draft';
import { Editing } from './editing';
import { matchesOf, offeredFields, type Match, type Offer } from './fields';
import { isSecondClick } from './focus';
import { PickBox } from './pick';
import { RuleEditor } from './rule-editor';
import { Wording } from './wording';

/** A group of conditions and further groups. The outermost has no `place`. */
@Component({
  selector: 'div[adk-group-editor]',
  imports: [PickBox, RuleEditor],
  host: {
    '[id]': 'group().id',
    '[attr.data-group]': 'group().match',
    '[attr.role]': 'place() ? "group" : null',
    '[attr.aria-label]': 'place() ? say(labels.whereGroup, { place: place() }) : null',
  },
  templateUrl: './group-editor.html',
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class GroupEditor {
  readonly group = input.required<Group>();
  readonly place = input('');
  readonly offer = input.required<Offer>();

  protected readonly editing = inject(Editing);
  protected readonly wording = inject(Wording);
  protected readonly labels = this.wording.labels;
  protected readonly say = say;

  protected readonly matches = computed(() =>
    [...new Set([...matchesOf(this.offer()), this.group().match])].map((match) => ({
      value: match,
      label: say(this.labels.whereMatch, { match }),
    })),
  );
  protected readonly canAdd = computed(() => offeredFields(this.offer()).length > 0);
  protected readonly refusal = computed(() => {
    const refusal = this.editing.refusal();
    return refusal?.id === this.group().id ? refusal.text : null;
  });

  protected isGroup(member: Draft): member is Group {
    return 'members' in member;
  }

  protected placeOf(index: number): string {
    return `${this.place() && `${this.place()}.`}${index + 1}`;
  }

  protected pickMatch(match: Match): void {
    this.editing.update(this.group(), () => ({ match }));
  }

  protected remove(event: MouseEvent): void {
    if (!isSecondClick(event)) this.editing.remove(this.group());
  }
}
