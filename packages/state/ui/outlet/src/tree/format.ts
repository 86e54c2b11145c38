/** A screen as plain data: one node, or a list of them. */
export type AdkTreeJson = Exclude<AdkTreeNode, string> | readonly AdkTreeNode[];

/** A registered component, or text. A bare string is text that is always shown. */
export type AdkTreeNode = string | (Placement & (ComponentJson | { readonly text: Scalar }));

/** A literal, or the value at a path of the view model. */
export type Scalar = string | number | boolean | { readonly path: string };

interface Placement {
  /** Shows the node only while the value at this path is truthy. */
  readonly if?: string;
  /** Shows the node only while the value at this path is falsy. */
  readonly unless?: string;
  /** The `select` of the parent's `ng-content` that takes the node. */
  readonly slot?: string;
}

interface BindingsJson {
  /** A literal for each input, whatever it looks like. */
  readonly inputs?: Readonly<Record<string, unknown>>;
  /** A path for each input that follows the view model. */
  readonly bind?: Readonly<Record<string, string>>;
  /** A path for each input that also writes back. */
  readonly models?: Readonly<Record<string, string>>;
  /** A handler's name for each output. */
  readonly outputs?: Readonly<Record<string, string>>;
}

interface ComponentJson extends BindingsJson {
  /** The registered name. */
  readonly component: string;
  /** Attributes of the component's element. */
  readonly attributes?: Readonly<Record<string, Scalar>>;
  /** Classes of the component's element, separated by spaces. */
  readonly class?: string;
  /** Registered directives to attach. */
  readonly directives?: readonly (string | (BindingsJson & { readonly directive: string }))[];
  /** Joins the component to the form. */
  readonly control?: AdkTreeControl;
  /** What is projected into the component. */
  readonly children?: readonly AdkTreeNode[];
}

/** How a node joins a form. */
export interface AdkTreeControl {
  /** The control's name in the group. */
  readonly name: string;
  /** The first value, unless the group already has the control. */
  readonly value?: unknown;
  /** Refuses an empty value. */
  readonly required?: boolean;
  /** The lowest number. */
  readonly min?: number;
  /** The highest number. */
  readonly max?: number;
  /** The least length. */
  readonly minlength?: number;
  /** The greatest length. */
  readonly maxlength?: number;
  /** A regular expression that the whole value must match. */
  readonly pattern?: string;
  /** Asks for an email address. */
  readonly email?: boolean;
  /** Disables the control while the node is shown. */
  readonly disabled?: boolean;
}
