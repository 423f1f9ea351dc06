// Builds DOM elements. A string always becomes a text node, so user-supplied text can never become markup.

/** Attributes named `on…` are listeners, and `style` is an object. Null and false values are omitted. */
export function h(tag, attributes, ...children) {
  return build(document.createElement(tag), attributes, children);
}

export function svg(tag, attributes, ...children) {
  return build(document.createElementNS('http://www.w3.org/2000/svg', tag), attributes, children);
}

function build(element, attributes, children) {
  for (const [name, value] of Object.entries(attributes ?? {})) {
    if (name.startsWith('on')) {
      element.addEventListener(name.slice(2), value);
    } else if (name === 'style') {
      Object.assign(element.style, value);
    } else if (isPresent(value)) {
      element.setAttribute(name, value === true ? '' : value);
    }
  }
  return fill(element, children);
}

function isPresent(value) {
  return value !== null && value !== undefined && value !== false;
}

export function fill(element, ...children) {
  element.replaceChildren(...children.flat(Infinity).filter(isPresent));
  return element;
}

/** Replaces an element's content only if it would change, and keeps the keyboard focus on the same control. */
export function update(element, ...children) {
  const next = fill(element.cloneNode(), children);
  if (next.isEqualNode(element)) {
    return;
  }
  const controls = () => [...element.querySelectorAll('a, button, input, select, [tabindex]')];
  const identity = (control) => [control.href, control.ariaLabel ?? control.textContent].join();
  const focused = document.activeElement;
  const place = controls().indexOf(focused);
  element.replaceChildren(...next.childNodes);
  if (place >= 0) {
    const alike = controls().filter((control) => identity(control) === identity(focused));
    (alike.length === 1 ? alike[0] : controls()[place])?.focus({ preventScroll: true });
  }
}
