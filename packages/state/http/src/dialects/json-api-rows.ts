interface Identifier {
  type: string;
  id: string;
}

/** A JSON:API resource object. */
export interface Resource extends Identifier {
  attributes?: object;
  relationships?: Record<string, { data?: Identifier | Identifier[] | null }>;
}

/**
 * Turns resources into rows. A relationship becomes a field with the related `type` and `id`, plus
 * the related fields if the document holds them. That goes one level deep, so rows have no cycles.
 */
export function rowsOf(data: readonly Resource[], included: readonly Resource[] = []): object[] {
  const nameOf = ({ type, id }: Identifier): string => `${type}/${id}`;
  const known = new Map([...data, ...included].map((resource) => [nameOf(resource), resource]));
  const expand = (identifier: Identifier): object => {
    const resource = known.get(nameOf(identifier));
    return { ...(resource && flatten(resource, (inner) => inner)), ...identifier };
  };
  return data.map((resource) => flatten(resource, expand));
}

function flatten(
  { id, attributes, relationships }: Resource,
  follow: (identifier: Identifier) => object,
): object {
  if (id === undefined) throw new TypeError('A JSON:API resource has no id.');
  const related = Object.entries(relationships ?? {}).map(([name, relationship]) => {
    const { data } = relationship;
    // Without `data` the relationship is not empty but unknown, and its links lead to it.
    if (data === undefined) return [name, relationship];
    return [name, Array.isArray(data) ? data.map(follow) : data && follow(data)];
  });
  return { ...attributes, ...Object.fromEntries(related), id };
}
