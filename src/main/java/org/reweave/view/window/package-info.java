/**
 * A window with OpenGL, on GLFW: its {@code InputEvent}s, and a {@code Canvas} of NanoVG for shapes and text. Lengths
 * are in points, of which the system's scale makes pixels. Internal.
 */
@NullMarked
package org.reweave.view.window;

import org.jspecify.annotations.NullMarked;
