/** Elements of the page. Whatever is put into them here is text, never HTML. */
import { label, type Word } from "./words";

export const byId = <T extends HTMLElement = HTMLElement>(id: string) =>
  document.getElementById(id) as T;

export function make<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  className: string,
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const element = document.createElement(tag);
  if (className) element.className = className;
  element.append(...children);
  return element;
}

/** Unlike `disabled`, this lets a button keep the keyboard's focus. */
export function enable(id: string, isEnabled: boolean): void {
  byId(id).ariaDisabled = String(!isEnabled);
}

export function onPress(id: string, action: () => unknown): void {
  const button = byId(id);
  button.onclick = () => {
    if (button.ariaDisabled !== "true") action();
  };
}

/** Shows one line under the toolbar, until it is closed or another takes its place. */
export function notify(word: Word, value?: string | number): void {
  showNotice(label(make("span", ""), word, value));
}

export function showNotice(...contents: (Node | string)[]): void {
  byId("notice-text").replaceChildren(...contents);
  byId("notice").hidden = contents.length === 0;
}
