import { AdkHttpClient } from '@adk/state/http';
import { AdkLoader } from '@adk/state/loader';
import { Component } from '@angular/core';

/** A mistake: the loader has no list to fill. */
@Component({
  selector: 'app-listless',
  hostDirectives: [{ directive: AdkHttpClient, inputs: ['adkUrl'] }, AdkLoader],
  template: '',
})
export class Listless {}
