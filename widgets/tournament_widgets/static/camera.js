// Zoom and pan, as a window on the canvas.

export class Camera {
  constructor(node) {
    this.node = node;
    this.size = [1, 1];
    this.reset();
  }

  reset(size = this.size) {
    Object.assign(this, { size, scale: 1, x: 0, y: 0 });
    this.pan(0, 0);
  }

  // Keeps the canvas point `about` still.
  zoom(factor, about) {
    const scale = Math.min(24, Math.max(1, this.scale * factor));
    const shrink = 1 - this.scale / scale;
    this.scale = scale;
    this.pan((about.x - this.x) * shrink, (about.y - this.y) * shrink);
  }

  pan(dx, dy) {
    const [w, h] = this.size.map((length) => length / this.scale);
    this.x = Math.max(0, Math.min(this.size[0] - w, this.x + dx));
    this.y = Math.max(0, Math.min(this.size[1] - h, this.y + dy));
    this.node.setAttribute("viewBox", `${this.x} ${this.y} ${w} ${h}`);
    this.node.classList.toggle("is-zoomed", this.scale > 1);
  }

  get centre() {
    return { x: this.x + this.size[0] / this.scale / 2, y: this.y + this.size[1] / this.scale / 2 };
  }

  point({ clientX, clientY }) {
    return new DOMPoint(clientX, clientY).matrixTransform(this.node.getScreenCTM().inverse());
  }
}
