import type { DamageLog } from '../salvage.ts';
import { objectsOf, type FbxObject, type Objects } from './objects.ts';

export interface Member {
  object: FbxObject;
  parent: Member | undefined;
  isShown: boolean;
  /** Whether it or anything below it is shown. */
  isNeeded: boolean;
}

/** The file's nodes, each after its parent. */
export function readHierarchy(objects: Objects, log: DamageLog): Member[] {
  const nodes = objectsOf(objects, 'Model').filter((object) => !isViewport(object));
  const parents = new Map(nodes.map((object) => [object, parentOf(object)]));
  const members = new Map<FbxObject, Member>();

  const addBranch = (top: FbxObject): void => {
    const waiting: { object: FbxObject; parent?: Member; isSpare?: boolean }[] = [{ object: top }];
    for (let next = waiting.pop(); next; next = waiting.pop()) {
      const { object, parent, isSpare } = next;
      if (members.has(object)) continue;
      const isShown = !isSpare && isVisible(object, parent);
      const member = { object, parent, isShown, isNeeded: isShown };
      members.set(object, member);
      // Of several levels of detail, only the first and finest is shown.
      const hasLevels = object.kind === 'LodGroup';
      const children = object.inputsOf('Model').filter((child) => parents.get(child) === object);
      for (let i = children.length - 1; i >= 0; i--) {
        waiting.push({ object: children[i], parent: member, isSpare: hasLevels && i > 0 });
      }
    }
  };
  for (const object of nodes) if (!parents.get(object)) addBranch(object);
  for (const object of nodes) {
    if (members.has(object)) continue;
    log.warn('damaged', `${object.place} has a loop among its parents.`);
    addBranch(object);
  }

  const ordered = [...members.values()];
  for (const { parent, isNeeded } of ordered.toReversed()) {
    if (parent && isNeeded) parent.isNeeded = true;
  }
  return ordered;
}

function parentOf({ outputs }: FbxObject): FbxObject | undefined {
  return outputs.find(({ object, property }) => object.type === 'Model' && !property)?.object;
}

function isVisible({ properties }: FbxObject, parent: Member | undefined): boolean {
  if (properties.number('Visibility') === 0) return false;
  return !parent || parent.isShown || properties.number('Visibility Inheritance') === 0;
}

/** Version 6 lists the editor's own views among the nodes. */
function isViewport({ kind, name, inputs, outputs }: FbxObject): boolean {
  const isView = kind === 'CameraSwitcher' || (kind === 'Camera' && name.startsWith('Producer '));
  return isView && inputs.length + outputs.length === 0;
}
