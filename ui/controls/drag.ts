export interface Point {
  x: number;
  y: number;
}

const FINE = 0.1;

export const isFine = (event: MouseEvent | KeyboardEvent): boolean => event.shiftKey || event.ctrlKey || event.metaKey;

/**
 * Follows a pointer that has just gone down. `onMove` gets the pixels moved so far, which count for a tenth while a
 * modifier is held. `onEnd` runs exactly once, however the drag ends: a host must never be left inside a gesture.
 */
export function followDrag(down: PointerEvent, onMove: (moved: Point) => void, onEnd?: () => void): void {
  const target = down.currentTarget as HTMLElement;
  const listening = new AbortController();
  const { signal } = listening;
  const moved = { x: 0, y: 0 };
  let last = down;

  const end = (): void => {
    listening.abort();
    onEnd?.();
  };
  const move = (event: PointerEvent): void => {
    if (event.pointerId !== down.pointerId) return;
    const scale = isFine(event) ? FINE : 1;
    moved.x += (event.clientX - last.clientX) * scale;
    moved.y += (event.clientY - last.clientY) * scale;
    last = event;
    onMove({ ...moved });
  };
  target.setPointerCapture(down.pointerId);
  // On the window, because the target may leave the page in the middle of the drag.
  window.addEventListener('pointermove', move, { signal });
  for (const name of ['pointerup', 'pointercancel', 'blur']) window.addEventListener(name, end, { signal });
}
