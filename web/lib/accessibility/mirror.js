// Keeps a DOM element for each of the viewer's accessible nodes, in a container for each group.

import { make } from "./dom.js";
import { AccessibleElement } from "./element.js";

/** @typedef {import("../protocol.js").Group} Group */

/** @type {Record<import("../protocol.js").GroupKind, Record<string, string>>} */
const GROUP_ATTRIBUTES = {
  toolbar: { role: "toolbar" },
  picture: { role: "group" },
  panel: { role: "group" },
  dialog: { role: "dialog", "aria-modal": "true", tabindex: "-1" },
  popup: { role: "dialog", tabindex: "-1" },
  menu: { role: "listbox", id: "menu", tabindex: "-1" },
};

/**
 * Whether a group is drawn on top of the others.
 * @param {Group} group
 */
const isInFront = ({ kind }) => ["dialog", "popup", "menu"].includes(kind);
/** @param {Group} group */
const keyOf = ({ kind, name }) => `${kind} ${name}`;

/** @param {{ id: string, type: string }} widget */
const identify = ({ id, type }) => `${id} ${type}`;

/**
 * Makes `children` the children of `parent`, in order. A moved element loses the focus, so the child
 * that has it stays where it is, and the others move round it.
 * @param {HTMLElement} parent
 * @param {HTMLElement[]} children
 */
function arrange(parent, children) {
  const kept = new Set(/** @type {Element[]} */ (children));
  for (const old of [...parent.children]) if (!kept.has(old)) old.remove();
  const focused = parent.querySelector(":scope > :focus-within");
  children.forEach((child, index) => {
    const place = () => parent.children[index] ?? null;
    while (child === focused && place() !== child) parent.append(place());
    if (place() !== child) parent.insertBefore(child, place());
  });
}

export class Mirror {
  element = make("div", { class: "counterparts" });
  /** The accessible elements in reading order. @type {AccessibleElement[]} */
  members = [];
  /** The container of the topmost open dialog, popup or menu, if any. @type {HTMLElement | undefined} */
  front;
  /** Whether the last update left an input in place for the sake of typing. */
  isPinning = false;
  /** The container of each group, keyed by its kind and name. @type {Map<string, HTMLElement>} */
  #containers = new Map();
  #send;

  /** @param {(message: import("../protocol.js").Message) => void} send */
  constructor(send) {
    this.#send = send;
  }

  /**
   * Updates the DOM to match `groups`.
   * @param {Group[]} groups
   * @param {AccessibleElement} [typedIn] An input that the user is typing in. It keeps its place in the
   *   DOM, and so its focus and caret, even if its widget has a new id or group, or is gone.
   */
  show(groups, typedIn) {
    const known = new Map(this.members.map((member) => [identify(member), member]));
    const oldFront = this.front;
    const layout = new Map(groups.map((group) => [this.#containerFor(group), group]));
    this.front = [...layout].findLast(([, group]) => isInFront(group))?.[0];
    // A dialog that opens or closes takes the focus from the input anyway.
    const pinned = this.front === oldFront ? typedIn : undefined;
    this.isPinning = pinned !== undefined;
    const successor = pinned && successorOf(pinned, groups);

    /** @type {Map<HTMLElement, AccessibleElement[]>} */
    const contents = new Map();
    for (const [container, group] of layout) {
      const members = group.members.map((node) => {
        const same = node === successor ? pinned : known.get(identify({ id: node.id, type: node.role.type }));
        const member = same ?? new AccessibleElement(node, this.#send);
        member.show(node);
        return member;
      });
      contents.set(container, members);
    }
    if (pinned) keepInContainer(pinned, contents);
    if (!successor) pinned?.withdraw();

    this.members = [...contents.values()].flat();
    for (const [container, members] of contents) {
      const elements = members.map(({ element }) => element);
      arrange(container, elements);
    }
    arrange(this.element, [...contents.keys()]);
    for (const [key, container] of this.#containers) if (!contents.has(container)) this.#containers.delete(key);
  }

  /** @param {Group} group */
  #containerFor(group) {
    const container =
      this.#containers.get(keyOf(group)) ?? make("div", { ...GROUP_ATTRIBUTES[group.kind], "aria-label": group.name });
    this.#containers.set(keyOf(group), container);
    return container;
  }
}

/**
 * Returns the node that an element now stands for: one of its role with its id, or else with its name.
 * @param {AccessibleElement} element
 * @param {Group[]} groups
 */
function successorOf({ id, name, type }, groups) {
  const nodes = groups.flatMap(({ members }) => members).filter(({ role }) => role.type === type);
  return nodes.find((node) => node.id === id) ?? nodes.find((node) => node.name === name);
}

/**
 * Changes `contents` so that an element stays in the container that it is in.
 * @param {AccessibleElement} pinned
 * @param {Map<HTMLElement, AccessibleElement[]>} contents The elements that each container is to have.
 */
function keepInContainer(pinned, contents) {
  const home = /** @type {HTMLElement} */ (pinned.element.parentElement);
  if (contents.get(home)?.includes(pinned)) return;
  for (const members of contents.values()) if (members.includes(pinned)) members.splice(members.indexOf(pinned), 1);
  contents.set(home, [...(contents.get(home) ?? []), pinned]);
}
